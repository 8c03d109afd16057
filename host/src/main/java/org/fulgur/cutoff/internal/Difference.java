package org.fulgur.cutoff.internal;

import java.util.List;
import org.fulgur.cutoff.DistanceFunction;

/** A function minus an analytic shift. */
public record Difference(DistanceFunction function, DistanceFunction shift)
    implements DistanceFunction {
  @Override
  public double value(double r) {
    return function.value(r) - shift.value(r);
  }

  @Override
  public double slope(double r) {
    return function.slope(r) - shift.slope(r);
  }

  @Override
  public double[] derivatives(double r, int order) {
    double[] result = shift.derivatives(r, order);
    double[] whole = function.derivatives(r, order);
    for (int n = 0; n <= order; n++) {
      result[n] = whole[n] - result[n];
    }
    return result;
  }

  @Override
  public List<Double> breaks() {
    return function.breaks();
  }
}
