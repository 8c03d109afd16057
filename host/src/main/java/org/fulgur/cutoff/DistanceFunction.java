package org.fulgur.cutoff;

import java.util.List;
import org.fulgur.cutoff.internal.NumericDerivatives;

/**
 * A function of the distance r, with its derivatives.
 *
 * <p>Only {@link #value} has to be written, so a lambda will do. Its derivatives are then found
 * numerically, up to order 8; the first is good to about 1e-11 and each further one loses one or
 * two digits. The built-in functions have exact derivatives of any order. A function must depend on
 * r alone and be safe to call from many threads.
 */
@FunctionalInterface
public interface DistanceFunction {
  /** Returns the value at a distance r &gt; 0. */
  double value(double r);

  /** Returns the first derivative with respect to r. */
  default double slope(double r) {
    return derivatives(r, 1)[1];
  }

  /** Returns the value and the derivatives up to an order, each at the index of its order. */
  default double[] derivatives(double r, int order) {
    return NumericDerivatives.ofDistance(this::value, breaks(), r, order);
  }

  /** Returns the derivative of one order; order 0 is the value. */
  default double derivative(double r, int order) {
    return derivatives(r, order)[order];
  }

  /**
   * Returns the distances, ascending, at which the function is not analytic. At a break the value
   * and the derivatives are those from above; ask at {@code Math.nextDown(r)} for those from below.
   */
  default List<Double> breaks() {
    return List.of();
  }

  /** Returns the distance from which on the function is 0, or infinity if there is none. */
  default double range() {
    return Double.POSITIVE_INFINITY;
  }
}
