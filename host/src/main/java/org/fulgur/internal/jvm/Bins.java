package org.fulgur.internal.jvm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.fulgur.structure.Cell;

/**
 * Atoms sorted into a periodic grid. Only bins that hold atoms are stored, so empty space is free.
 * An atom's place in the sorted order is its slot.
 */
public final class Bins {
  /** Receives the slots {@code first} to {@code end} − 1, as images moved by whole cell vectors. */
  public interface Visitor {
    /** Takes one bin, moved by a, b and c times the cell vectors. */
    void visit(int first, int end, int a, int b, int c);
  }

  private static final int MOST_PER_AXIS = 1 << 20;

  private final double[] cell;
  private final double[] heights;
  private final int[] counts = new int[3];
  private final double[] fractions;
  private final int[] atoms;
  private final double[] wrapped;
  private final Map<Long, int[]> ranges = new HashMap<>();

  /** Sorts atoms into bins that are at least {@code width} thick, where the cell is. */
  public Bins(double[] cell, double[] positions, double width) {
    Cell box = Handedness.rightHanded(cell);
    this.cell = box.vectors();
    heights = box.heights();
    Arrays.setAll(counts, k -> (int) Math.max(1, Math.min(MOST_PER_AXIS, heights[k] / width)));
    atoms = new int[positions.length / 3];
    fractions = box.toFractional(positions);
    wrapped = new double[positions.length];
    long[] keys = new long[atoms.length];
    for (int i = 0; i < atoms.length; i++) {
      keys[i] = key(home(i, 0), home(i, 1), home(i, 2));
      ranges.computeIfAbsent(keys[i], key -> new int[2])[1]++;
    }
    int filled = 0;
    for (long key : ranges.keySet().stream().mapToLong(k -> k).sorted().toArray()) {
      int[] range = range(key);
      range[0] = filled;
      filled += range[1];
      range[1] = range[0];
    }
    for (int i = 0; i < atoms.length; i++) {
      int slot = range(keys[i])[1]++;
      atoms[slot] = i;
      double a = Math.floor(fractions[3 * i]);
      double b = Math.floor(fractions[3 * i + 1]);
      double c = Math.floor(fractions[3 * i + 2]);
      for (int k = 0; k < 3; k++) {
        wrapped[3 * slot + k] = positions[3 * i + k] - shift(a, b, c, k);
      }
    }
  }

  /** Returns the atom in a slot. */
  public int atom(int slot) {
    return atoms[slot];
  }

  /** Returns one coordinate of a slot's atom, wrapped into the cell. */
  public double wrapped(int slot, int axis) {
    return wrapped[3 * slot + axis];
  }

  /** Returns one coordinate of a, b and c times the cell vectors. */
  public double shift(double a, double b, double c, int axis) {
    return a * cell[axis] + b * cell[3 + axis] + c * cell[6 + axis];
  }

  /** Returns the squared distance from a slot's atom to an image of another's. */
  public double squaredDistance(int slot, int other, int a, int b, int c) {
    double sum = 0;
    for (int k = 0; k < 3; k++) {
      double d = wrapped(other, k) + shift(a, b, c, k) - wrapped(slot, k);
      sum += d * d;
    }
    return sum;
  }

  /**
   * Visits the atoms that may lie within a radius of a slot's atom and come after it in the endless
   * grid. Done for every slot, this meets each pair of images once.
   */
  public void visitAhead(int slot, double radius, Visitor visitor) {
    int atom = atoms[slot];
    int[] home = new int[3];
    int[] low = new int[3];
    int[] high = new int[3];
    for (int k = 0; k < 3; k++) {
      double reach = radius / heights[k];
      home[k] = home(atom, k);
      low[k] = (int) Math.floor((inside(atom, k) - reach) * counts[k]);
      high[k] = (int) Math.floor((inside(atom, k) + reach) * counts[k]);
    }
    for (int x = home[0]; x <= high[0]; x++) {
      for (int y = x == home[0] ? home[1] : low[1]; y <= high[1]; y++) {
        boolean ownRow = x == home[0] && y == home[1];
        for (int z = ownRow ? home[2] : low[2]; z <= high[2]; z++) {
          int a = Math.floorDiv(x, counts[0]);
          int b = Math.floorDiv(y, counts[1]);
          int c = Math.floorDiv(z, counts[2]);
          int[] range = ranges.get(key(x - a * counts[0], y - b * counts[1], z - c * counts[2]));
          if (range != null) {
            visitor.visit(ownRow && z == home[2] ? slot + 1 : range[0], range[1], a, b, c);
          }
        }
      }
    }
  }

  private int[] range(long key) {
    return Objects.requireNonNull(ranges.get(key));
  }

  private double inside(int atom, int axis) {
    return fractions[3 * atom + axis] - Math.floor(fractions[3 * atom + axis]);
  }

  private int home(int atom, int axis) {
    return Math.min(counts[axis] - 1, (int) (inside(atom, axis) * counts[axis]));
  }

  private long key(int x, int y, int z) {
    return ((long) x * counts[1] + y) * counts[2] + z;
  }
}
