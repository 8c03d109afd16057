package org.fulgur.validation.internal.bench;

import java.nio.file.Path;
import java.util.List;
import org.fulgur.io.Structures;
import org.fulgur.structure.Structure;

/** Writing and reading large structures. */
final class FileBenchmarks {
  private FileBenchmarks() {}

  static void million(Bench bench) {
    Structure melt = Workload.melt(7).structure();
    bench.heading("files of %,d atoms", melt.atomCount());
    try (Scratch scratch = new Scratch()) {
      for (String name : List.of("melt.data", "melt.xyz", "melt.dump", "melt.dcd")) {
        Path file = scratch.folder().resolve(name);
        long start = System.nanoTime();
        Structures.write(file, melt);
        long written = System.nanoTime();
        Structures.read(file);
        long read = System.nanoTime();
        bench.line(
            name,
            "written in %.1f s, read in %.1f s",
            (written - start) * 1e-9,
            (read - written) * 1e-9);
      }
    }
  }
}
