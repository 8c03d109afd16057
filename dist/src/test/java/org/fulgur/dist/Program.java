package org.fulgur.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process as a user would start it, without the settings that the tests' own JVM was given. */
final class Program {
  /** How a process ended. */
  record Result(int status, String out, String err) {}

  private final ProcessBuilder builder;
  private String input = "";

  /** Describes a command, whose words may be nested in lists. */
  Program(Path folder, Object... words) {
    List<String> command =
        Arrays.stream(words)
            .flatMap(word -> word instanceof Collection<?> many ? many.stream() : Stream.of(word))
            .map(String::valueOf)
            .toList();
    builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeAll(List.of("LD_PRELOAD", "POCL_SIGFPE_HANDLER"));
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    with("FULGUR_NO_INSTALL", 1).on(Jdk.CURRENT);
  }

  Program with(String variable, Object value) {
    builder.environment().put(variable, value.toString());
    return this;
  }

  Program on(Jdk jdk) {
    return with("JAVA_HOME", jdk.home());
  }

  Program reading(String text) {
    input = text;
    return this;
  }

  Result run() throws IOException, InterruptedException {
    Path streams = Scratch.folder();
    Path out = streams.resolve("out");
    Path err = streams.resolve("err");
    builder.redirectInput(Files.writeString(streams.resolve("in"), input).toFile());
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", builder.command()).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  Result succeed() throws IOException, InterruptedException {
    Result result = run();
    assertThat(result.status()).as("%s: %s", builder.command(), result).isZero();
    return result;
  }

  /** Succeeds without a warning from the JVM, the loader or a library. */
  Result succeedQuietly() throws IOException, InterruptedException {
    Result result = succeed();
    assertThat(result.out() + result.err())
        .doesNotContain(
            "WARNING", "warning:", "[warning]", "INFO:", "[LWJGL]", "ld.so", "Exception");
    return result;
  }
}
