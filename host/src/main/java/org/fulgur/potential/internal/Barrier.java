package org.fulgur.potential.internal;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fulgur.internal.engine.RadialFunction;

/** Finds where a pair energy that falls without bound at short distances has its barrier. */
final class Barrier {
  private static final double STEP = 1.005;

  private Barrier() {}

  /** Returns whether the energy still falls inwards at a very short distance. */
  static boolean collapses(RadialFunction energy, double r) {
    // A bounded energy, such as a Gaussian well, levels off instead.
    return energy.slope(r) > 0
        && energy.value(r) < 0
        && energy.value(r) < 1.5 * energy.value(2 * r);
  }

  /** Returns the innermost maximum between two distances; the energy rises at the first. */
  static OptionalDouble top(RadialFunction energy, double from, double to) {
    for (double r = from; r * STEP < to; r *= STEP) {
      if (energy.slope(r * STEP) < 0) {
        BrentSolver solver = new BrentSolver(1e-16, 1e-16 * to, 0);
        return OptionalDouble.of(solver.solve(1000, energy::slope, r, r * STEP));
      }
    }
    return OptionalDouble.empty();
  }
}
