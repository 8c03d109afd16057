package org.fulgur.cutoff.internal;

import java.util.function.DoubleFunction;
import org.fulgur.InputException;
import org.fulgur.cutoff.DistanceFunction;

/** Finds the largest inner radius beyond which a truncated force is nowhere stronger than at it. */
public final class ForceRule {
  private static final int CANDIDATES = 200;
  private static final int SAMPLES = 2000;

  private ForceRule() {}

  /**
   * Returns the inner radius.
   *
   * @param truncated the truncated energy for a given inner radius
   * @param radius the cutoff radius
   */
  public static double inner(DoubleFunction<DistanceFunction> truncated, double radius) {
    for (int i = CANDIDATES - 1; i > 0; i--) {
      double good = radius * i / CANDIDATES;
      if (holds(truncated.apply(good), good, radius)) {
        double bad = radius * (i + 1) / CANDIDATES;
        while (bad - good > 1e-9 * radius) {
          double middle = (good + bad) / 2;
          if (holds(truncated.apply(middle), middle, radius)) {
            good = middle;
          } else {
            bad = middle;
          }
        }
        return good;
      }
    }
    throw new InputException(
        "No inner radius below "
            + radius
            + " meets the force rule for this potential. Lengthen the cutoff, or set the inner"
            + " radius yourself.");
  }

  private static boolean holds(DistanceFunction energy, double inner, double radius) {
    double[] atInner = energy.derivatives(inner, 2);
    // A force that grows just beyond the inner radius may fall again before the first sample.
    if (atInner[1] * atInner[2] > 0) {
      return false;
    }
    for (int i = 1; i <= SAMPLES; i++) {
      double r = Math.min(inner + (radius - inner) * i / SAMPLES, Math.nextDown(radius));
      if (!(Math.abs(energy.slope(r)) <= Math.abs(atInner[1]) * (1 + 1e-12))) {
        return false;
      }
    }
    return true;
  }
}
