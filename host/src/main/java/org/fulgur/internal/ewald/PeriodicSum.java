package org.fulgur.internal.ewald;

/** The reciprocal sum in one cell. */
interface PeriodicSum {
  /** Evaluates charges at fractional coordinates in [0, 1]. */
  Tally evaluate(double[] charges, double[] fractions);
}
