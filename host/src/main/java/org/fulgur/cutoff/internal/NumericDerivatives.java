package org.fulgur.cutoff.internal;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fulgur.InputException;

/**
 * Derivatives of a function known only by its values.
 *
 * <p>The function is interpolated by a Chebyshev series on a window about the point, and the series
 * is differentiated. The window shrinks until the last coefficients are rounding noise, and never
 * crosses a break. Unlike finite differences with a fixed step, this follows narrow features and
 * stays accurate next to a break.
 */
public final class NumericDerivatives {
  private static final int MAX_ORDER = 8;
  private static final int NODES = 17;
  private static final int MAX_WINDOWS = 24;

  /** Below this share of the function, the last coefficients are the rounding of its values. */
  private static final double ROUNDING = 2e-15;

  /** Below this share, last coefficients that have stopped falling are noise in the function. */
  private static final double NOISE = 1e-10;

  /** T(k) at node j. */
  private static final double[][] BASIS = new double[NODES][NODES];

  static {
    for (int k = 0; k < NODES; k++) {
      for (int j = 0; j < NODES; j++) {
        BASIS[k][j] = Math.cos(Math.PI * (k * (2 * j + 1) % (4 * NODES)) / (2 * NODES));
      }
    }
  }

  private NumericDerivatives() {}

  private record Series(double centre, double halfWidth, double[] coefficients, double size) {
    double tail() {
      return Math.abs(coefficients[NODES - 1]) + Math.abs(coefficients[NODES - 2]);
    }

    boolean isFlat() {
      return coefficients[1] == 0 && tail() == 0;
    }

    boolean hasClearSlope() {
      return Math.abs(coefficients[1]) > 1e4 * tail();
    }

    double slopeError() {
      double error = tail() / halfWidth;
      return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
    }
  }

  /** Returns the derivatives at a distance r &gt; 0 of a function that is smooth between breaks. */
  public static double[] ofDistance(
      DoubleUnaryOperator function, List<Double> breaks, double r, int order) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (double at : breaks) {
      if (at <= r) {
        low = Math.max(low, at);
      } else {
        high = Math.min(high, at);
      }
    }
    return within(function, low, high, r / 4, r, order);
  }

  /**
   * Returns the derivatives at x of a function that is smooth from low to high.
   *
   * @param reach half the width of the first window
   */
  static double[] within(
      DoubleUnaryOperator function, double low, double high, double reach, double x, int order) {
    double[] result = Calculus.zeros(order);
    if (order > MAX_ORDER) {
      throw new InputException(
          "A function given by its values has derivatives up to order "
              + MAX_ORDER
              + ", not "
              + order
              + ". For a pair potential, write it with Pairs.differentiable.");
    }
    result[0] = function.applyAsDouble(x);
    if (order == 0) {
      return result;
    }
    Series series = bestSeries(function, low, high, reach, x, result[0]);
    double[] coefficients = series.coefficients();
    for (int n = 1; n <= order; n++) {
      coefficients = differentiate(coefficients);
      result[n] = clenshaw(coefficients, (x - series.centre()) / series.halfWidth());
    }
    return Calculus.rescale(result, series.halfWidth());
  }

  private static Series bestSeries(
      DoubleUnaryOperator function, double low, double high, double reach, double x, double value) {
    Series last = fit(function, low, high, Math.min(reach, (high - low) / 2), x, value);
    Series best = last;
    for (int window = 1; window < MAX_WINDOWS; window++) {
      if (last.tail() <= ROUNDING * last.size()) {
        return last;
      }
      last = fit(function, low, high, last.halfWidth() / 2, x, value);
      if (last.isFlat() && best.hasClearSlope()) {
        // A formula that cancels is a staircase from close by, and this window is one stair.
        break;
      }
      if (last.slopeError() < best.slopeError()) {
        best = last;
      } else if (best.tail() <= NOISE * best.size()) {
        break;
      }
    }
    return best;
  }

  /** Fits function − offset, so that a large constant does not round the sums. */
  private static Series fit(
      DoubleUnaryOperator function, double low, double high, double half, double x, double offset) {
    double centre = Math.max(low + half, Math.min(high - half, x));
    double[] coefficients = new double[NODES];
    double size = 0;
    for (int j = 0; j < NODES; j++) {
      double value = function.applyAsDouble(centre + half * BASIS[1][j]);
      size = Double.isFinite(value) ? Math.max(size, Math.abs(value)) : Double.NaN;
      double weighted = (value - offset) * 2 / NODES;
      for (int k = 1; k < NODES; k++) {
        coefficients[k] += weighted * BASIS[k][j];
      }
    }
    return new Series(centre, half, coefficients, size);
  }

  /** Differentiates c0/2 + Σ ck Tk. */
  private static double[] differentiate(double[] coefficients) {
    double[] result = new double[NODES + 1];
    for (int k = NODES - 1; k > 0; k--) {
      result[k - 1] = result[k + 1] + 2 * k * coefficients[k];
    }
    return result;
  }

  private static double clenshaw(double[] coefficients, double t) {
    double next = 0;
    double afterNext = 0;
    for (int k = NODES - 1; k > 0; k--) {
      double current = coefficients[k] + 2 * t * next - afterNext;
      afterNext = next;
      next = current;
    }
    return coefficients[0] / 2 + t * next - afterNext;
  }
}
