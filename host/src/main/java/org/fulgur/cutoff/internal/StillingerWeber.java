package org.fulgur.cutoff.internal;

import java.util.List;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.fulgur.cutoff.DistanceFunction;

/**
 * The cutoff function Tn(r)/D(r) with D = 1 + exp(Δ/(rc − r)). D overflows near rc, so 1/D is
 * computed as e/(1 + e) with e = exp(−Δ/(rc − r)), which underflows harmlessly.
 */
public final class StillingerWeber implements DistanceFunction {
  private final double radius;
  private final double width;
  private final double[] series;

  /** Creates the function whose numerator has this order. */
  public StillingerWeber(int order, double radius, double width) {
    this.radius = radius;
    this.width = width;
    series = Calculus.taylor(Calculus.expand(r -> exponent(r).negate().exp().add(1), 0, order));
  }

  private DerivativeStructure exponent(DerivativeStructure r) {
    return r.subtract(radius).reciprocal().multiply(width);
  }

  private double decay(double r) {
    return r >= radius ? 0 : Math.exp(width / (r - radius));
  }

  @Override
  public double value(double r) {
    double e = decay(r);
    return e == 0 ? 0 : Calculus.polynomial(series, r, 0) * e / (1 + e);
  }

  @Override
  public double slope(double r) {
    double e = decay(r);
    if (e == 0) {
      return 0;
    }
    double gap = radius - r;
    double rate = width / (gap * gap * (1 + e));
    return (Calculus.polynomial(series, r, 1) - Calculus.polynomial(series, r, 0) * rate)
        * (e / (1 + e));
  }

  @Override
  public double[] derivatives(double r, int order) {
    if (decay(r) == 0) {
      return Calculus.zeros(order);
    }
    return Calculus.product(
        Calculus.polynomialDerivatives(series, r, order),
        Calculus.expand(this::inverseDenominator, r, order));
  }

  private DerivativeStructure inverseDenominator(DerivativeStructure r) {
    DerivativeStructure e = exponent(r).exp();
    return e.divide(e.add(1));
  }

  @Override
  public List<Double> breaks() {
    return List.of(radius);
  }

  @Override
  public double range() {
    return radius;
  }
}
