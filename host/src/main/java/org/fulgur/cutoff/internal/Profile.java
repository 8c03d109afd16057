package org.fulgur.cutoff.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;

/**
 * The fall of a cutoff function from f(0) = 1 to f(1) = 0. Callers pass y = 1 − x beside x, found
 * without cancellation, so that the function keeps its relative accuracy near the cutoff.
 */
public interface Profile {
  /** Returns f(x). */
  double value(double x, double y);

  /** Returns df/dx. */
  double slope(double x, double y);

  /** Returns f and its derivatives with respect to x. */
  double[] derivatives(double x, int order);

  /** The polynomial with f′ ∝ x^(a − 1) y^(b − 1), as a sum of positive Bernstein terms. */
  record Polynomial(int a, int b) implements Profile {
    @Override
    public double value(double x, double y) {
      int degree = a + b - 1;
      double sum = 0;
      double term = 1;
      for (int j = 0; j < a; j++) {
        sum = sum * y + term;
        term *= x * (degree - j) / (j + 1);
      }
      return sum * Calculus.power(y, b);
    }

    @Override
    public double slope(double x, double y) {
      return -b * binomial(a - 1) * Calculus.power(x, a - 1) * Calculus.power(y, b - 1);
    }

    @Override
    public double[] derivatives(double x, int order) {
      return Calculus.expand(this::formula, x, order);
    }

    private DerivativeStructure formula(DerivativeStructure x) {
      DerivativeStructure y = x.negate().add(1);
      DerivativeStructure sum = x.createConstant(0);
      for (int j = 0; j < a; j++) {
        sum = sum.multiply(y).add(x.pow(j).multiply(binomial(j)));
      }
      return sum.multiply(y.pow(b));
    }

    private double binomial(int j) {
      double result = 1;
      for (int k = 0; k < j; k++) {
        result = result * (a + b - 1 - k) / (k + 1);
      }
      return result;
    }
  }

  /** (1 + cos πx)/2, which is sin²(πy/2). */
  record Cosine() implements Profile {
    @Override
    public double value(double x, double y) {
      double sine = Math.sin(Math.PI / 2 * y);
      return sine * sine;
    }

    @Override
    public double slope(double x, double y) {
      return -Math.PI / 2 * Math.sin(Math.PI * Math.min(x, y));
    }

    @Override
    public double[] derivatives(double x, int order) {
      return Calculus.expand(t -> t.multiply(Math.PI).cos().add(1).divide(2), x, order);
    }
  }

  /** sin(πy/2). */
  record Sine() implements Profile {
    @Override
    public double value(double x, double y) {
      return Math.sin(Math.PI / 2 * y);
    }

    @Override
    public double slope(double x, double y) {
      return -Math.PI / 2 * Math.sin(Math.PI / 2 * x);
    }

    @Override
    public double[] derivatives(double x, int order) {
      return Calculus.expand(t -> t.multiply(Math.PI / 2).cos(), x, order);
    }
  }

  /** A user's function. */
  record Custom(DoubleUnaryOperator function) implements Profile {
    @Override
    public double value(double x, double y) {
      return function.applyAsDouble(x);
    }

    @Override
    public double slope(double x, double y) {
      return derivatives(x, 1)[1];
    }

    @Override
    public double[] derivatives(double x, int order) {
      return NumericDerivatives.within(function, 0, 1, 0.25, x, order);
    }
  }
}
