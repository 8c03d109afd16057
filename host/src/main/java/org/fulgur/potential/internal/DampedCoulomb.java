package org.fulgur.potential.internal;

import org.apache.commons.numbers.gamma.Erfc;
import org.fulgur.cutoff.DistanceFunction;
import org.fulgur.cutoff.internal.Calculus;

/** erfc(kr)/r, the real-space term of the Wolf and Ewald sums. */
public record DampedCoulomb(double damping) implements DistanceFunction {
  private static final double TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

  @Override
  public double value(double r) {
    return Erfc.value(damping * r) / r;
  }

  @Override
  public double slope(double r) {
    double x = damping * r;
    return -(Erfc.value(x) + TWO_OVER_ROOT_PI * x * Math.exp(-x * x)) / (r * r);
  }

  @Override
  public double[] derivatives(double r, int order) {
    double x = damping * r;
    double[] erfc = Calculus.zeros(order);
    erfc[0] = Erfc.value(x);
    if (order > 0) {
      double[] gauss =
          Calculus.expand(t -> t.multiply(damping).pow(2).negate().exp(), r, order - 1);
      for (int n = 1; n <= order; n++) {
        erfc[n] = -TWO_OVER_ROOT_PI * damping * gauss[n - 1];
      }
    }
    return Calculus.product(erfc, Calculus.expand(t -> t.reciprocal(), r, order));
  }
}
