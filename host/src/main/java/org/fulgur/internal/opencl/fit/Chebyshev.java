package org.fulgur.internal.opencl.fit;

import java.util.function.DoubleUnaryOperator;

/** Chebyshev interpolation with a fixed number of nodes, and polynomials as arrays of terms. */
final class Chebyshev {
  private final double[] nodes;
  private final double[][] weights;

  Chebyshev(int count) {
    nodes = new double[count];
    weights = new double[count][count];
    for (int j = 0; j < count; j++) {
      double angle = Math.PI * (j + 0.5) / count;
      nodes[j] = StrictMath.cos(angle);
      for (int k = 0; k < count; k++) {
        weights[k][j] = StrictMath.cos(k * angle) * (k == 0 ? 1.0 : 2.0) / count;
      }
    }
  }

  /** Returns the coefficients of the Chebyshev polynomials that interpolate f on an interval. */
  double[] series(DoubleUnaryOperator f, double from, double to) {
    double[] series = new double[nodes.length];
    for (int j = 0; j < nodes.length; j++) {
      double value = f.applyAsDouble(0.5 * (from + to + (to - from) * nodes[j]));
      for (int k = 0; k < series.length; k++) {
        series[k] += weights[k][j] * value;
      }
    }
    return series;
  }

  /** Rewrites the first terms of a series on an interval in powers of the interval's variable. */
  static double[] powers(double[] series, int terms, double from, double to) {
    double slope = 2 / (to - from);
    double offset = -(from + to) / (to - from);
    double[] sum = new double[terms];
    double[] previous = new double[terms];
    double[] current = new double[terms];
    current[0] = 1;
    for (int k = 0; k < terms; k++) {
      double[] next = new double[terms];
      for (int p = 0; p < terms; p++) {
        sum[p] += series[k] * current[p];
        double product = offset * current[p] + (p > 0 ? slope * current[p - 1] : 0);
        next[p] = (k == 0 ? 1 : 2) * product - previous[p];
      }
      previous = current;
      current = next;
    }
    return sum;
  }

  static double value(double[] terms, double x) {
    double sum = 0;
    for (int k = terms.length - 1; k >= 0; k--) {
      sum = sum * x + terms[k];
    }
    return sum;
  }

  /** Returns the integral from 0 to x. */
  static double integral(double[] terms, double x) {
    double sum = 0;
    for (int k = terms.length - 1; k >= 0; k--) {
      sum = (sum + terms[k] / (k + 1)) * x;
    }
    return sum;
  }
}
