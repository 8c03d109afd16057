package org.fulgur.md;

import java.util.Arrays;
import org.fulgur.InputException;

/**
 * The stiffness Cij = ∂σi/∂εj in bar, or reduced. Indices are Voigt's, from 1 to 6 for xx, yy, zz,
 * yz, xz and xy, with engineering shear strains. The moduli are Voigt's averages over directions.
 */
public final class ElasticConstants {
  private static final int SIZE = 6;

  private final double[] rows;
  private final boolean converged;

  private ElasticConstants(double[] rows, boolean converged) {
    this.rows = rows.clone();
    this.converged = converged;
  }

  /** Takes the 36 measured derivatives row by row, and whether every relaxation converged. */
  public static ElasticConstants of(double[] rows, boolean converged) {
    if (rows.length != SIZE * SIZE) {
      throw new InputException("A stiffness has 36 elements, not " + rows.length + ".");
    }
    return new ElasticConstants(rows, converged);
  }

  /** Returns the mean of Cij and Cji. */
  public double get(int i, int j) {
    if (Math.min(i, j) < 1 || Math.max(i, j) > SIZE) {
      throw new InputException("There is no C" + i + j + ". Voigt's indices go from 1 to 6.");
    }
    return (rows[(i - 1) * SIZE + j - 1] + rows[(j - 1) * SIZE + i - 1]) / 2;
  }

  /**
   * Returns the largest |Cij − Cji|, which indicates the error. It is large if the strain has set
   * off a rearrangement, or if the stress of the cell is far from hydrostatic.
   */
  public double asymmetry() {
    double largest = 0;
    for (int k = 0; k < rows.length; k++) {
      largest = Math.max(largest, Math.abs(rows[k] - rows[k % SIZE * SIZE + k / SIZE]));
    }
    return largest;
  }

  /** Returns whether the atoms reached the tolerance at every strain. */
  public boolean converged() {
    return converged;
  }

  /** Returns K = [C11 + C22 + C33 + 2 (C12 + C13 + C23)]/9. */
  public double bulkModulus() {
    return (normal() + 2 * transverse()) / 9;
  }

  /** Returns G = [C11 + C22 + C33 − (C12 + C13 + C23) + 3 (C44 + C55 + C66)]/15. */
  public double shearModulus() {
    return (normal() - transverse() + 3 * (get(4, 4) + get(5, 5) + get(6, 6))) / 15;
  }

  /** Returns 9KG/(3K + G). */
  public double youngsModulus() {
    return 9 * bulkModulus() * shearModulus() / (3 * bulkModulus() + shearModulus());
  }

  /** Returns (3K − 2G)/(6K + 2G). */
  public double poissonRatio() {
    return (3 * bulkModulus() - 2 * shearModulus()) / (6 * bulkModulus() + 2 * shearModulus());
  }

  private double normal() {
    return get(1, 1) + get(2, 2) + get(3, 3);
  }

  private double transverse() {
    return get(1, 2) + get(1, 3) + get(2, 3);
  }

  @Override
  public String toString() {
    return "ElasticConstants" + Arrays.toString(rows);
  }
}
