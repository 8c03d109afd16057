package org.fulgur.validation.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that runs in a process of its own, because drivers read their environment once. */
final class Child {
  private final Process process;
  private final Path log;

  Child(ProcessBuilder program, Path folder) throws IOException {
    log = Files.createTempFile(folder, "child", ".log");
    process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  static ProcessBuilder java(Class<?> main, Map<String, String> environment, String... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(args));
    ProcessBuilder program = new ProcessBuilder(command);
    program.environment().putAll(environment);
    return program;
  }

  /** Waits for the program to succeed, and returns what it printed. */
  String output() throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("ends in time").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String output = Files.readString(log);
    assertThat(process.exitValue()).as(output).isZero();
    return output;
  }
}
