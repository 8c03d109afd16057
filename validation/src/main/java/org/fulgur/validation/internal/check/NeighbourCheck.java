package org.fulgur.validation.internal.check;

import java.util.List;
import java.util.stream.IntStream;
import org.fulgur.internal.engine.Configuration;
import org.fulgur.internal.engine.KernelProbe;
import org.fulgur.validation.internal.reference.PairSearch;

/**
 * The neighbour list: inside the cutoff, each atom must have exactly the reference's neighbours,
 * image by image. Sets are compared by a 64-bit sum of hashes, which a missing, doubled or foreign
 * entry changes, and which takes no memory for the pairs.
 */
public final class NeighbourCheck implements Check {
  /** Creates the check. */
  public NeighbourCheck() {}

  @Override
  public List<Row> run(Comparison comparison) {
    if (!(comparison.tested() instanceof KernelProbe probe)) {
      return List.of();
    }
    Configuration now = comparison.tested().configuration();
    double radius = comparison.system().model().cutoff() * (1 - comparison.tolerances().distance());
    long[] listed = new long[comparison.system().atomCount()];
    boolean twice = probe.listsPairsTwice();
    probe.visitListedPairs(
        (i, j, a, b, c) -> {
          if (distance(now, i, j, a, b, c) < radius) {
            listed[i] += hash(j, a, b, c);
            listed[j] += twice ? 0 : hash(i, -a, -b, -c);
          }
        });
    long[] expected = new long[listed.length];
    PairSearch.forEach(
        now.cell(),
        now.positions(),
        radius,
        pair -> {
          int[] n = pair.image();
          expected[pair.i()] += hash(pair.j(), n[0], n[1], n[2]);
          expected[pair.j()] += hash(pair.i(), -n[0], -n[1], -n[2]);
        });
    long wrong = IntStream.range(0, listed.length).filter(i -> listed[i] != expected[i]).count();
    return List.of(new Row("neighbour sets", (double) wrong, 0, "atoms that differ"));
  }

  private static double distance(Configuration now, int i, int j, int a, int b, int c) {
    double[] cell = now.cell();
    double squared = 0;
    for (int k = 0; k < 3; k++) {
      double shift = a * cell[k] + b * cell[3 + k] + c * cell[6 + k];
      double d = now.positions()[3 * j + k] - now.positions()[3 * i + k] + shift;
      squared += d * d;
    }
    return Math.sqrt(squared);
  }

  private static long hash(int... parts) {
    long hash = 1;
    for (int part : parts) {
      hash = (hash + part + 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
