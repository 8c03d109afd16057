package org.fulgur.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs LAMMPS as the outside source of expected values. */
public final class LammpsProcess {
  private LammpsProcess() {}

  /** Runs a script in a folder, or skips the test where {@code lmp} is not installed. */
  public static void run(Path folder, String script) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("in.lmp"), script);
    Path log = folder.resolve("out.txt");
    Process process;
    try {
      process =
          new ProcessBuilder("lmp", "-in", "in.lmp", "-log", "none")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      abort("lmp is not installed");
      return;
    }
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("lmp ends").isTrue();
      assertThat(process.exitValue()).as("%s", Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }
}
