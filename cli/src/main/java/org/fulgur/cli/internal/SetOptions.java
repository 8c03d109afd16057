package org.fulgur.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fulgur.cli.internal.runfile.RunFile;
import picocli.CommandLine.Option;

/** The option that overrides keys of a run file, for use as a picocli mixin. */
public final class SetOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Overrides a key of the run file, as in potential.coulomb.cutoff=12 or"
              + " stage.0.steps=500. May be repeated.")
  List<String> assignments = new ArrayList<>();

  /** Reads a run file with the overrides applied. */
  public RunFile read(Path file) {
    return RunFile.read(file, assignments);
  }
}
