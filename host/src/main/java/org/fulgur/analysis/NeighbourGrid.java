package org.fulgur.analysis;

import java.util.Arrays;
import org.fulgur.InputException;

/**
 * Finds every periodic image of every atom within a range of a given atom, in a time that does not
 * depend on the size of the system.
 *
 * <p>Atoms are sorted into bins along the cell vectors. A cell thinner than the range is crossed as
 * often as needed. Where most bins would be empty, distant bins share a bucket, and the distance
 * test tells their atoms apart. Atoms are addressed by their slot in the sorted order.
 *
 * <p>An image is packed as x + 2¹⁰y + 2²⁰z, so that images add as integers.
 */
final class NeighbourGrid {
  private static final int MOST_BINS_PER_AXIS = 1 << 20;
  private static final int MOST_CROSSINGS = 40;

  /** The atom in each slot. */
  final int[] atom;

  /** The species in each slot. */
  final int[] type;

  /** The slots, images and squared distances that the last search found. */
  int[] found = new int[256];

  int[] image = new int[256];
  double[] distanceSquared = new double[256];

  private final double[] h;
  private final double[] fractions;
  private final double[] xyz;
  private final double rangeSquared;
  private final int[] bins = new int[3];
  private final int[] buckets = new int[3];
  private final int[] reach = new int[3];
  private final int[] start;

  /** For each axis, the bucket and the image of each bin around the atom being searched. */
  private final int[][] stencilBucket = new int[3][];

  private final int[][] stencilImage = new int[3][];

  NeighbourGrid(Snapshot frame, double range, int binsPerRange) {
    h = frame.cell().vectors();
    fractions = frame.fractions();
    rangeSquared = range * range;
    int n = frame.types().length;
    layOut(frame.cell().heights(), range, binsPerRange, n);
    start = new int[buckets[0] * buckets[1] * buckets[2] + 2];
    int[] bucketOf = new int[n];
    for (int i = 0; i < n; i++) {
      int row = bin(i, 2) % buckets[2] * buckets[1] + bin(i, 1) % buckets[1];
      bucketOf[i] = row * buckets[0] + bin(i, 0) % buckets[0];
      start[bucketOf[i] + 2]++;
    }
    for (int b = 2; b < start.length; b++) {
      start[b] += start[b - 1];
    }
    atom = new int[n];
    type = new int[n];
    xyz = new double[3 * n];
    for (int i = 0; i < n; i++) {
      int slot = start[bucketOf[i] + 1]++;
      atom[slot] = i;
      type[slot] = frame.types()[i];
      double a = wrapped(i, 0);
      double b = wrapped(i, 1);
      double c = wrapped(i, 2);
      for (int k = 0; k < 3; k++) {
        xyz[3 * slot + k] = a * h[k] + b * h[3 + k] + c * h[6 + k];
      }
    }
  }

  private void layOut(double[] heights, double range, int binsPerRange, int atoms) {
    for (int k = 0; k < 3; k++) {
      if (range > MOST_CROSSINGS * heights[k]) {
        throw new InputException(
            "The cell is only " + heights[k] + " thick, too thin for a range of " + range + ".");
      }
      bins[k] = (int) Math.max(1, Math.min(MOST_BINS_PER_AXIS, binsPerRange * heights[k] / range));
      reach[k] = (int) Math.ceil(range * bins[k] / heights[k]);
      buckets[k] = bins[k];
      stencilBucket[k] = new int[2 * reach[k] + 1];
      stencilImage[k] = new int[2 * reach[k] + 1];
    }
    // The floor keeps a folded axis longer than the stencil, so that no bucket is met twice.
    while ((double) buckets[0] * buckets[1] * buckets[2] > Math.max(4096, 2.0 * atoms)) {
      int longest = buckets[0] > buckets[1] ? 0 : 1;
      longest = buckets[longest] > buckets[2] ? longest : 2;
      buckets[longest] = (buckets[longest] + 1) / 2;
    }
  }

  private double wrapped(int i, int axis) {
    double s = fractions[3 * i + axis];
    return s - Math.floor(s);
  }

  private int bin(int i, int axis) {
    return Math.min((int) (wrapped(i, axis) * bins[axis]), bins[axis] - 1);
  }

  /** Searches around a slot and returns the number of neighbours. */
  int search(int slot) {
    for (int k = 0; k < 3; k++) {
      int first = bin(atom[slot], k) - reach[k];
      int crossings = Math.floorDiv(first, bins[k]);
      int at = first - crossings * bins[k];
      int bucket = at % buckets[k];
      for (int d = 0; d <= 2 * reach[k]; d++) {
        stencilBucket[k][d] = bucket;
        stencilImage[k][d] = crossings;
        bucket = bucket + 1 == buckets[k] ? 0 : bucket + 1;
        if (++at == bins[k]) {
          at = 0;
          bucket = 0;
          crossings++;
        }
      }
    }
    int[] along = stencilBucket[0];
    int count = 0;
    for (int first = 0, last = 0; first < along.length; first = ++last) {
      while (last + 1 < along.length && along[last + 1] != 0) {
        last++;
      }
      for (int z = 0; z <= 2 * reach[2]; z++) {
        for (int y = 0; y <= 2 * reach[1]; y++) {
          int row = (stencilBucket[2][z] * buckets[1] + stencilBucket[1][y]) * buckets[0];
          int from = start[row + along[first]];
          int to = start[row + along[last] + 1];
          if (from < to) {
            int a = stencilImage[0][first];
            count = scan(slot, from, to, a, stencilImage[1][y], stencilImage[2][z], count);
          }
        }
      }
    }
    return count;
  }

  private int scan(int slot, int from, int to, int a, int b, int c, int before) {
    if (before + to - from > found.length) {
      int capacity = 2 * (before + to - from);
      found = Arrays.copyOf(found, capacity);
      image = Arrays.copyOf(image, capacity);
      distanceSquared = Arrays.copyOf(distanceSquared, capacity);
    }
    double x = xyz[3 * slot] - (a * h[0] + b * h[3] + c * h[6]);
    double y = xyz[3 * slot + 1] - (a * h[1] + b * h[4] + c * h[7]);
    double z = xyz[3 * slot + 2] - (a * h[2] + b * h[5] + c * h[8]);
    int packed = a + (b << 10) + (c << 20);
    int self = packed == 0 ? slot : -1;
    int count = before;
    for (int j = from; j < to; j++) {
      if (j != self) {
        double dx = xyz[3 * j] - x;
        double dy = xyz[3 * j + 1] - y;
        double dz = xyz[3 * j + 2] - z;
        double r2 = dx * dx + dy * dy + dz * dz;
        found[count] = j;
        distanceSquared[count] = r2;
        // The sign bit keeps or drops the entry; a branch here would often be mispredicted.
        count += (int) (Double.doubleToRawLongBits(r2 - rangeSquared) >>> 63);
      }
    }
    Arrays.fill(image, before, count, packed);
    return count;
  }

  /** Writes the unit vector from the slot just searched to one of its neighbours. */
  void direction(int slot, int neighbour, double[] into, int offset) {
    int packed = image[neighbour];
    int a = packed << 22 >> 22;
    int b = (packed - a) << 12 >> 22;
    int c = (packed - a - (b << 10)) >> 20;
    double scale = 1 / Math.sqrt(distanceSquared[neighbour]);
    for (int k = 0; k < 3; k++) {
      double shift = a * h[k] + b * h[3 + k] + c * h[6 + k];
      into[offset + k] = (xyz[3 * found[neighbour] + k] + shift - xyz[3 * slot + k]) * scale;
    }
  }
}
