package org.fulgur.internal.engine;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The linear map r → r + ε r. Only ε is kept, so that small strains lose no digits.
 *
 * @param matrix ε row by row; no element reaches 4 in size
 */
public record Strain(double[] matrix) {
  /** Checks the size of the elements. */
  public Strain {
    if (matrix.length != 9 || !Arrays.stream(matrix).allMatch(e -> Math.abs(e) < 4)) {
      throw new IllegalArgumentException("not a strain: " + Arrays.toString(matrix));
    }
  }

  /** Returns a stretch along the axes. */
  public static Strain diagonal(double x, double y, double z) {
    return symmetric(new double[] {x, y, z, 0, 0, 0});
  }

  /** Returns the strain of a tensor xx, yy, zz, xy, xz, yz. */
  public static Strain symmetric(double[] t) {
    return new Strain(new double[] {t[0], t[3], t[4], t[3], t[1], t[5], t[4], t[5], t[2]});
  }

  /** Maps x, y, z triples in place. */
  public void apply(double[] vectors) {
    for (int i = 0; i < vectors.length; i += 3) {
      double x = vectors[i];
      double y = vectors[i + 1];
      double z = vectors[i + 2];
      for (int k = 0; k < 3; k++) {
        vectors[i + k] += matrix[3 * k] * x + matrix[3 * k + 1] * y + matrix[3 * k + 2] * z;
      }
    }
  }

  /** Returns the images of x, y, z triples. */
  public double[] of(double[] vectors) {
    double[] images = vectors.clone();
    apply(images);
    return images;
  }

  /** Returns the map that undoes this one. */
  public Strain inverse() {
    RealMatrix own = MatrixUtils.createRealMatrix(3, 3);
    for (int k = 0; k < 9; k++) {
      own.setEntry(k / 3, k % 3, matrix[k]);
    }
    RealMatrix undone =
        MatrixUtils.inverse(own.add(MatrixUtils.createRealIdentityMatrix(3))).multiply(own);
    double[] elements = new double[9];
    Arrays.setAll(elements, k -> -undone.getEntry(k / 3, k % 3));
    return new Strain(elements);
  }

  /** Returns the inverse of the transpose: the map of momenta that keeps phase-space volume. */
  public Strain dual() {
    double[] undone = inverse().matrix();
    double[] elements = new double[9];
    Arrays.setAll(elements, k -> undone[k % 3 * 3 + k / 3]);
    return new Strain(elements);
  }
}
