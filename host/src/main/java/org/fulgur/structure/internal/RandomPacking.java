package org.fulgur.structure.internal;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fulgur.InputException;

/**
 * Places ions in a periodic cube one after another, each at the first random place that keeps its
 * distance from those before (random sequential addition). A grid makes each trial's cost constant.
 *
 * <p>Distances scale with the mean spacing d = (V/N)^⅓. Spheres of diameter 0.9 d fill 0.38 of
 * space, at which the method jams, so a structure of one sign alone keeps 0.8 d.
 */
public final class RandomPacking {
  private static final double UNLIKE = 0.68;
  private static final double LIKE = 0.9;
  private static final double LIKE_WHEN_CROWDED = 0.8;
  private static final double CROWDED = 0.7;
  private static final int TRIALS = 200_000;
  private static final int STARTS = 50;

  private final boolean[] anions;
  private final double edge;
  private final double like;
  private final double unlike;
  private final int bins;
  private final int[] heads;
  private final int[] links;
  private final double[] positions;

  private RandomPacking(boolean[] anions, double edge) {
    this.anions = anions;
    this.edge = edge;
    int atoms = anions.length;
    double spacing = edge / Math.cbrt(atoms);
    double anionShare = IntStream.range(0, atoms).filter(i -> anions[i]).count() / (double) atoms;
    like = spacing * (Math.max(anionShare, 1 - anionShare) > CROWDED ? LIKE_WHEN_CROWDED : LIKE);
    unlike = spacing * UNLIKE;
    bins = Math.max(1, (int) (edge / like));
    heads = new int[bins * bins * bins];
    links = new int[atoms];
    positions = new double[3 * atoms];
  }

  /** Returns the positions of atoms, of which {@code anions} tells the sign. */
  public static double[] place(boolean[] anions, double edge, long seed) {
    RandomPacking packing = new RandomPacking(anions, edge);
    SplittableRandom random = new SplittableRandom(seed);
    for (int start = 0; start < STARTS; start++) {
      if (packing.fill(random)) {
        return packing.positions;
      }
    }
    throw new InputException(
        anions.length + " atoms could not be placed without overlaps. Use more atoms.");
  }

  /** Places the anions first: they are the more numerous, and cations fit in their gaps. */
  private boolean fill(SplittableRandom random) {
    Arrays.fill(heads, -1);
    for (boolean sign : new boolean[] {true, false}) {
      for (int atom = 0; atom < anions.length; atom++) {
        if (anions[atom] == sign && !insert(atom, random)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean insert(int atom, SplittableRandom random) {
    for (int trial = 0; trial < TRIALS; trial++) {
      double x = random.nextDouble() * edge;
      double y = random.nextDouble() * edge;
      double z = random.nextDouble() * edge;
      if (isFree(anions[atom], x, y, z)) {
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

  private boolean isFree(boolean anion, double x, double y, double z) {
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        int row = (bin(x, i) * bins + bin(y, j)) * bins;
        for (int k = 0; k < 3; k++) {
          for (int other = heads[row + bin(z, k)]; other >= 0; other = links[other]) {
            double dx = nearest(x - positions[3 * other]);
            double dy = nearest(y - positions[3 * other + 1]);
            double dz = nearest(z - positions[3 * other + 2]);
            double least = anions[other] == anion ? like : unlike;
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
