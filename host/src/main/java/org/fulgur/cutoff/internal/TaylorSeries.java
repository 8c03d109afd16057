package org.fulgur.cutoff.internal;

import org.fulgur.cutoff.DistanceFunction;

/** The first terms of a function's Taylor series about a radius. */
public final class TaylorSeries implements DistanceFunction {
  private final double radius;
  private final double[] series;

  /** Creates the series of so many terms, which may be none. */
  public TaylorSeries(DistanceFunction function, double radius, int terms) {
    this.radius = radius;
    // A table that ends at the radius is 0 there; the series is that of what lies below.
    double at = function.breaks().contains(radius) ? Math.nextDown(radius) : radius;
    series = terms == 0 ? new double[0] : Calculus.taylor(function.derivatives(at, terms - 1));
  }

  @Override
  public double value(double r) {
    return Calculus.polynomial(series, r - radius, 0);
  }

  @Override
  public double slope(double r) {
    return Calculus.polynomial(series, r - radius, 1);
  }

  @Override
  public double[] derivatives(double r, int order) {
    return Calculus.polynomialDerivatives(series, r - radius, order);
  }
}
