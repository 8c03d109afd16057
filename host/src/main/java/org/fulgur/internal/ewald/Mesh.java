package org.fulgur.internal.ewald;

import java.util.Arrays;
import org.fulgur.InputException;
import org.fulgur.internal.engine.Reciprocal;
import org.fulgur.internal.engine.ShortBasis;

/** The points of particle-mesh Ewald along the three vectors of a {@link ShortBasis}. */
public record Mesh(int a, int b, int c) {
  /** The points that a spline covers along each vector. Eight fill a vector register. */
  public static final int ORDER = 8;

  private static final double MOST_POINTS = 1 << 28;

  /** Returns the coarsest mesh that keeps the accuracy. Its sizes are multiples of eight. */
  public static Mesh of(Reciprocal sum, int atoms, ShortBasis basis) {
    double skew = 1;
    for (int k = 0; k < 3; k++) {
      skew = Math.max(skew, basis.vector(k).getNorm() / basis.height(k));
    }
    double spacing = ErrorBudget.meshSpacing(sum, atoms / basis.volume(), skew);
    double[] wanted = new double[3];
    Arrays.setAll(wanted, k -> Math.max(ORDER, basis.vector(k).getNorm() / spacing));
    if (wanted[0] * wanted[1] * wanted[2] > MOST_POINTS) {
      throw new InputException(
          "Particle-mesh Ewald would need over 268 million mesh points for this cell. Give a longer"
              + " Coulomb cutoff, ask for less accuracy, or take away some vacuum.");
    }
    return new Mesh(size(wanted[0]), size(wanted[1]), size(wanted[2]));
  }

  private static int size(double wanted) {
    for (int eighths = (int) Math.ceil(wanted / ORDER); ; eighths++) {
      int rest = eighths;
      for (int factor = 2; factor <= 7; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return eighths * ORDER;
      }
    }
  }

  /** Returns the points along the k-th vector. */
  public int size(int k) {
    return k == 0 ? a : k == 1 ? b : c;
  }

  /** Returns the number of all points. */
  public int points() {
    return a * b * c;
  }

  /**
   * Returns the factors |b(m)|² that undo the splines' smoothing along the k-th vector. The highest
   * frequency, whose sign is ambiguous, gets 0.
   */
  public double[] sharpening(int k) {
    int size = size(k);
    double[] knots = new double[ORDER];
    spline(0, knots, new double[ORDER]);
    double[] factors = new double[size];
    for (int m = 0; m < size; m++) {
      double sum = 0;
      for (int j = 0; j < ORDER; j++) {
        sum += knots[j] * StrictMath.cos(2 * Math.PI * m * (j - ORDER / 2 + 1) / size);
      }
      factors[m] = 2 * m == size ? 0 : 1 / (sum * sum);
    }
    return factors;
  }

  /** Fills in the B-spline's weights on eight points, and their slopes, for an offset in [0, 1). */
  static void spline(double offset, double[] weights, double[] slopes) {
    Arrays.fill(weights, 0);
    weights[0] = 1;
    for (int degree = 1; degree < ORDER; degree++) {
      for (int j = degree; j >= 0; j--) {
        double before = j > 0 ? weights[j - 1] : 0;
        slopes[j] = before - weights[j];
        weights[j] = ((offset + degree - j) * before + (j + 1 - offset) * weights[j]) / degree;
      }
    }
  }
}
