package org.fulgur.cutoff.internal;

import java.util.List;
import java.util.stream.Stream;
import org.fulgur.cutoff.DistanceFunction;

/** A function times a window of finite range. Beyond that range the function is never called. */
public final class Product implements DistanceFunction {
  private final DistanceFunction function;
  private final DistanceFunction window;
  private final double range;

  /** Creates the product. */
  public Product(DistanceFunction function, DistanceFunction window) {
    this.function = function;
    this.window = window;
    range = Math.min(function.range(), window.range());
  }

  @Override
  public double value(double r) {
    return r >= range ? 0 : function.value(r) * window.value(r);
  }

  @Override
  public double slope(double r) {
    if (r >= range) {
      return 0;
    }
    double fall = window.slope(r);
    double slope = function.slope(r) * window.value(r);
    return fall == 0 ? slope : slope + function.value(r) * fall;
  }

  @Override
  public double[] derivatives(double r, int order) {
    return r >= range
        ? Calculus.zeros(order)
        : Calculus.product(function.derivatives(r, order), window.derivatives(r, order));
  }

  @Override
  public List<Double> breaks() {
    return Calculus.breaks(
        Stream.of(function.breaks(), window.breaks(), List.of(range)).flatMap(List::stream), range);
  }

  @Override
  public double range() {
    return range;
  }
}
