package org.fulgur.validation.internal.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.fulgur.FulgurException;

/** Runs other programs for a benchmark. */
final class Programs {
  private static final String LOG = "output.txt";

  private Programs() {}

  static boolean installed(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
  }

  /**
   * Runs a program in a folder, lets a watcher see it now and then, and returns what it printed.
   */
  static String run(ProcessBuilder program, Scratch scratch, Consumer<Process> watcher) {
    List<String> command = program.command();
    try {
      Process process =
          program
              .directory(scratch.folder().toFile())
              .redirectErrorStream(true)
              .redirectOutput(scratch.folder().resolve(LOG).toFile())
              .start();
      try {
        process.getOutputStream().close();
        while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
          watcher.accept(process);
        }
      } finally {
        process.destroy();
      }
      if (process.exitValue() != 0) {
        throw new FulgurException(String.join(" ", command) + " failed:\n" + scratch.read(LOG));
      }
      return scratch.read(LOG);
    } catch (IOException e) {
      throw new FulgurException("cannot run " + command.get(0) + ": " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new FulgurException("interrupted while " + command.get(0) + " ran", e);
    }
  }
}
