package org.fulgur.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.fulgur.InputException;
import org.fulgur.validation.internal.bench.Bench;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that measure speed, for use as a picocli mixin. */
final class BenchOptions {
  @Mixin DeviceOptions deviceOptions;

  @Option(names = "--rounds", description = "How often contenders take turns (default: 5).")
  int rounds = 5;

  @Option(names = "--seconds", description = "About how long one turn takes (default: 1).")
  double seconds = 1;

  Bench bench(boolean lammps, PrintWriter out) {
    if (rounds < 1 || rounds > 1000 || !(seconds > 0 && seconds <= 3600)) {
      throw new InputException(
          "--rounds takes 1 to 1000, and --seconds more than 0 and up to 3600.");
    }
    List<String> device =
        List.of(
            "--device=" + deviceOptions.name,
            "--precision=" + deviceOptions.precision,
            "--shape=" + deviceOptions.shape,
            BindingOption.argument());
    return new Bench(deviceOptions.device(), rounds, seconds, lammps, command(), device, out);
  }

  /** Returns the launcher that started this process, or else a plain call of Java. */
  private static List<String> command() {
    String launcher = System.getProperty("fulgur.launcher");
    if (launcher != null) {
      return List.of(launcher);
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-cp", System.getProperty("java.class.path"), "org.fulgur.cli.Main");
  }
}
