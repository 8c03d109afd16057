package org.fulgur.structure.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fulgur.InputException;

/**
 * Places atoms in a periodic cube one after another, each at the first random place that keeps its
 * distance from those before (random sequential addition). A grid makes each trial's cost constant.
 *
 * <p>The distance is 0.8 of the mean spacing (V/N)^⅓. Such spheres fill 0.27 of space, well below
 * the 0.38 at which the method jams.
 */
public final class RandomPacking {
  private static final double DISTANCE = 0.8;
  private static final int TRIALS = 200_000;
  private static final int STARTS = 50;

  private final double edge;
  private final double least;
  private final int bins;
  private final int[] heads;
  private final int[] links;
  private final double[] positions;

  private RandomPacking(int atoms, double edge) {
    this.edge = edge;
    least = DISTANCE * edge / Math.cbrt(atoms);
    bins = Math.max(1, (int) (edge / least));
    heads = new int[bins * bins * bins];
    links = new int[atoms];
    positions = new double[3 * atoms];
  }

  /** Returns the positions of so many atoms. */
  public static double[] place(int atoms, double edge, long seed) {
    RandomPacking packing = new RandomPacking(atoms, edge);
    SplittableRandom random = new SplittableRandom(seed);
    for (int start = 0; start < STARTS; start++) {
      if (packing.fill(random)) {
        return packing.positions;
      }
    }
    throw new InputException(
        atoms + " atoms could not be placed without overlaps. Use more atoms.");
  }

  private boolean fill(SplittableRandom random) {
    Arrays.fill(heads, -1);
    for (int atom = 0; atom < links.length; atom++) {
      if (!insert(atom, random)) {
        return false;
      }
    }
    return true;
  }

  private boolean insert(int atom, SplittableRandom random) {
    for (int trial = 0; trial < TRIALS; trial++) {
      double x = random.nextDouble() * edge;
      double y = random.nextDouble() * edge;
      double z = random.nextDouble() * edge;
      if (isFree(x, y, z)) {
        positions[3 * atom] = x;
        positions[3 * atom + 1] = y;
        positions[3 * atom + 2] = z;
        int bin = (bin(x, 0) * bins + bin(y, 0)) * bins + bin(z, 0);
        links[atom] = heads[bin];
        heads[bin] = atom;
        return true;
      }
    }
    return false;
  }

  private boolean isFree(double x, double y, double z) {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        int row = (bin(x, i) * bins + bin(y, j)) * bins;
        for (int k = 0; k < 3; k++) {
          for (int other = heads[row + bin(z, k)]; other >= 0; other = links[other]) {
            double dx = nearest(x - positions[3 * other]);
            double dy = nearest(y - positions[3 * other + 1]);
            double dz = nearest(z - positions[3 * other + 2]);
            if (dx * dx + dy * dy + dz * dz < least * least) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** Returns a coordinate's own bin for 0, the next for 1 and the one before for 2. */
  private int bin(double coordinate, int neighbour) {
    int bin =
        Math.min(bins - 1, (int) (coordinate * (bins / edge))) + (neighbour == 2 ? -1 : neighbour);
    return bin < 0 ? bins - 1 : bin == bins ? 0 : bin;
  }

  private double nearest(double difference) {
    return Math.min(Math.abs(difference), edge - Math.abs(difference));
  }
}
