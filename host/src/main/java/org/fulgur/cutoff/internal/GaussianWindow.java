package org.fulgur.cutoff.internal;

import java.util.List;
import org.fulgur.cutoff.DistanceFunction;

/** The window exp(−γ²/(r − R)²) of Carré and others (2007), which is 0 from its range R on. */
public record GaussianWindow(double range, double gamma) implements DistanceFunction {
  @Override
  public double value(double r) {
    double ratio = gamma / (r - range);
    return r >= range ? 0 : Math.exp(-ratio * ratio);
  }

  @Override
  public double slope(double r) {
    double value = value(r);
    double gap = r - range;
    return value == 0 ? 0 : 2 * gamma * gamma / (gap * gap * gap) * value;
  }

  @Override
  public double[] derivatives(double r, int order) {
    if (value(r) == 0) {
      return Calculus.zeros(order);
    }
    return Calculus.expand(x -> x.subtract(range).pow(-2).multiply(-gamma * gamma).exp(), r, order);
  }

  @Override
  public List<Double> breaks() {
    return List.of(range);
  }
}
