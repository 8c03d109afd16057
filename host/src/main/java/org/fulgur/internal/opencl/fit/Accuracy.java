package org.fulgur.internal.opencl.fit;

import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;
import org.fulgur.internal.engine.Reciprocal;
import org.fulgur.internal.opencl.runtime.Real;

/**
 * How closely fits follow the exact forces. The figures are those of mixed precision, where they
 * come to about a fifth of the promised RMS error; double precision is 10,000 times stricter.
 *
 * @param strictness the factor on all tolerances
 * @param coulombForce a typical force between unit charges
 * @param shortRangeForce a typical short-range force
 */
record Accuracy(double strictness, double coulombForce, double shortRangeForce) {
  private static final int SAMPLES = 64;

  static Accuracy of(PairModel model, Real real) {
    double coulombForce = 0;
    RadialFunction coulomb = model.coulomb();
    if (coulomb != null) {
      // The bare Coulomb force at a quarter of the cutoff.
      double r = model.coulombCutoff() / 256;
      coulombForce = Math.abs(coulomb.slope(r)) / (64 * 64);
    }
    Reciprocal reciprocal = model.reciprocal();
    if (reciprocal != null) {
      // The same, for a pair term that may be a difference in which 1/r has cancelled.
      coulombForce = reciprocal.coulombConstant() * Math.pow(4 / model.coulombCutoff(), 2);
      // The errors of some hundred distant pairs add up, and count against the user's accuracy.
      coulombForce *= Math.min(1, reciprocal.accuracy() / (real == Real.FLOAT ? 4e-5 : 4e-9));
    }
    double shortRangeForce = 0;
    for (RadialFunction function : model.shortRange()) {
      for (int k = 0; k < SAMPLES && model.shortRangeCutoff() > 0; k++) {
        double force = function.slope(model.shortRangeCutoff() * (0.6 + 0.4 * k / SAMPLES));
        shortRangeForce = Math.max(shortRangeForce, Math.abs(force));
      }
    }
    if (model.shortRangeCutoff() > 0 && shortRangeForce == 0) {
      shortRangeForce = 1e-3;
    }
    return new Accuracy(real == Real.FLOAT ? 1 : 1e-4, coulombForce, shortRangeForce);
  }

  /** Returns the allowed error of the force between distant unit charges. */
  double far() {
    return strictness * 3e-7 * coulombForce;
  }

  /** Returns the allowed error of a force F in a table, given |F| and r |dF/dr| nearby. */
  double near(double force, double steepness, double chargeProduct, boolean shortRange) {
    double typical = Math.abs(chargeProduct) * coulombForce + (shortRange ? shortRangeForce : 0);
    return strictness * (1e-6 * force + 3e-7 * steepness + 1e-7 * typical) + Float.MIN_NORMAL;
  }

  /** Returns whether a force is so large that a run which meets it has blown up anyway. */
  boolean isAbsurd(double force) {
    return !(force < 1e6 * Math.max(1, coulombForce + shortRangeForce));
  }
}
