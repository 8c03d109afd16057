package org.fulgur.validation.internal.check;

import org.fulgur.Precision;

/**
 * What a precision promises.
 *
 * @param force relative RMS error of forces, and of what follows from them
 * @param energy relative error of sums over all atoms
 * @param pressure error of a component of the pressure tensor, in bar
 * @param distance relative error of a pair's distance, within which its side of a cutoff is open
 */
public record Tolerances(double force, double energy, double pressure, double distance) {
  /** Returns the tolerances of a precision. */
  public static Tolerances of(Precision precision) {
    return switch (precision) {
      case MIXED -> new Tolerances(2e-5, 2e-6, 20, 4e-7);
      case DOUBLE -> new Tolerances(1e-8, 1e-9, 0.01, 1e-10);
    };
  }
}
