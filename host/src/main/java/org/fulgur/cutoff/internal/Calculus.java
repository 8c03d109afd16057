package org.fulgur.cutoff.internal;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.fulgur.InputException;

/** Arithmetic on arrays that hold a value and its derivatives, each at the index of its order. */
public final class Calculus {
  private Calculus() {}

  /** Returns the derivatives of the function that is 0 everywhere. */
  public static double[] zeros(int order) {
    if (order < 0) {
      throw new InputException("The order of a derivative is " + order + ". Give 0 or more.");
    }
    return new double[order + 1];
  }

  /** Returns the derivatives of a formula at x, by automatic differentiation. */
  public static double[] expand(UnaryOperator<DerivativeStructure> formula, double x, int order) {
    double[] variable = zeros(order);
    variable[0] = x;
    if (order > 0) {
      variable[1] = 1;
    }
    return formula.apply(structure(variable)).getAllDerivatives();
  }

  /** Returns the derivatives of a product. */
  public static double[] product(double[] left, double[] right) {
    return structure(left).multiply(structure(right)).getAllDerivatives();
  }

  private static DerivativeStructure structure(double[] derivatives) {
    return new DerivativeStructure(1, derivatives.length - 1, derivatives);
  }

  /** Turns derivatives with respect to x = r/length into those with respect to r, in place. */
  public static double[] rescale(double[] derivatives, double length) {
    double factor = 1;
    for (int n = 1; n < derivatives.length; n++) {
      factor /= length;
      derivatives[n] *= factor;
    }
    return derivatives;
  }

  /** Returns the coefficients of the Taylor series that has these derivatives. */
  public static double[] taylor(double[] derivatives) {
    double[] coefficients = derivatives.clone();
    double factorial = 1;
    for (int n = 1; n < coefficients.length; n++) {
      factorial *= n;
      coefficients[n] /= factorial;
    }
    return coefficients;
  }

  /** Returns one derivative of the polynomial Σ coefficients[n] xⁿ, without allocating. */
  public static double polynomial(double[] coefficients, double x, int order) {
    double sum = 0;
    for (int n = coefficients.length - 1; n >= order; n--) {
      double term = coefficients[n];
      for (int k = 0; k < order; k++) {
        term *= n - k;
      }
      sum = sum * x + term;
    }
    return sum;
  }

  /** Returns the derivatives of the polynomial Σ coefficients[n] xⁿ up to an order. */
  public static double[] polynomialDerivatives(double[] coefficients, double x, int order) {
    double[] result = zeros(order);
    for (int n = 0; n <= order; n++) {
      result[n] = polynomial(coefficients, x, n);
    }
    return result;
  }

  /** Returns xⁿ for n ≥ 0 by squaring, which is several times faster than {@link Math#pow}. */
  public static double power(double x, int n) {
    double result = 1;
    double square = x;
    for (int bits = n; bits > 0; bits >>= 1) {
      if ((bits & 1) != 0) {
        result *= square;
      }
      square *= square;
    }
    return result;
  }

  /** Returns the distinct breaks above 0 and up to a limit, ascending. */
  public static List<Double> breaks(Stream<Double> breaks, double limit) {
    return breaks.filter(r -> r > 0 && r <= limit).distinct().sorted().toList();
  }
}
