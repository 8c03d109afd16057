package org.fulgur.internal.mc;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.fulgur.internal.engine.ShortBasis;

/**
 * The shortest vectors of a cell's lattice. A chain holds positions as unwrapped coordinates in
 * this basis, in fixed point: a move and its reverse cancel exactly, and a change of volume leaves
 * them as they are.
 *
 * @param a the shortest
 * @param b the next
 * @param c the longest
 */
public record Basis(Vector3D a, Vector3D b, Vector3D c) {
  /** The bits of a coordinate below the point. */
  public static final int BITS = 40;

  /** The coordinate of one whole vector. */
  public static final long ONE = 1L << BITS;

  /** Returns the basis of a cell. */
  public static Basis of(double[] cell) {
    ShortBasis shortest = new ShortBasis(cell);
    return new Basis(shortest.vector(0), shortest.vector(1), shortest.vector(2));
  }

  /** Returns this basis with all lengths multiplied. */
  public Basis times(double factor) {
    return new Basis(a.scalarMultiply(factor), b.scalarMultiply(factor), c.scalarMultiply(factor));
  }

  /** Returns the vectors, one after the other. */
  public double[] vectors() {
    return Stream.of(a, b, c).flatMapToDouble(v -> Arrays.stream(v.toArray())).toArray();
  }

  /** Returns a, b or c. */
  public Vector3D vector(int axis) {
    return axis == 0 ? a : axis == 1 ? b : c;
  }

  /** Returns the vector whose product with a position is one of its coordinates. */
  public Vector3D reciprocal(int axis) {
    Vector3D normal = vector((axis + 1) % 3).crossProduct(vector((axis + 2) % 3));
    return normal.scalarMultiply(1 / normal.dotProduct(vector(axis)));
  }

  /** Returns the distance between the two faces that a vector joins. */
  public double height(int axis) {
    return 1 / reciprocal(axis).getNorm();
  }

  /** Returns the cell's volume. */
  public double volume() {
    return Math.abs(a.dotProduct(b.crossProduct(c)));
  }

  /** Returns the coordinates that are nearest to Cartesian positions. */
  public long[] fractions(double[] positions) {
    Vector3D[] reciprocal = {reciprocal(0), reciprocal(1), reciprocal(2)};
    long[] fractions = new long[positions.length];
    for (int k = 0; k < positions.length; k += 3) {
      Vector3D position = new Vector3D(Arrays.copyOfRange(positions, k, k + 3));
      for (int axis = 0; axis < 3; axis++) {
        fractions[k + axis] = Math.round(reciprocal[axis].dotProduct(position) * ONE);
      }
    }
    return fractions;
  }

  /** Returns the Cartesian positions of coordinates. */
  public double[] positions(long[] fractions) {
    double[][] v = {a.toArray(), b.toArray(), c.toArray()};
    double[] positions = new double[fractions.length];
    for (int k = 0; k < fractions.length; k += 3) {
      for (int x = 0; x < 3; x++) {
        positions[k + x] =
            (fractions[k] * v[0][x] + fractions[k + 1] * v[1][x] + fractions[k + 2] * v[2][x])
                / ONE;
      }
    }
    return positions;
  }
}
