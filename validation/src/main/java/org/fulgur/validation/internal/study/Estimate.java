package org.fulgur.validation.internal.study;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A measured value.
 *
 * @param value the mean; NaN if it could not be found
 * @param error its standard error
 * @param samples the number of seeds or rounds behind the error
 */
record Estimate(double value, double error, int samples) {
  /** Returns a value without statistical error. */
  static Estimate exact(double value) {
    return new Estimate(value, 0, 1);
  }

  /** Returns the mean of independent values. */
  static Estimate of(double... values) {
    int n = values.length;
    return new Estimate(StatUtils.mean(values), Math.sqrt(StatUtils.variance(values) / n), n);
  }

  /** Returns the half-width of Student's confidence interval at a level such as 0.95. */
  double margin(double level) {
    return error == 0
        ? 0
        : error * new TDistribution(samples - 1).inverseCumulativeProbability((1 + level) / 2);
  }

  /** Returns the difference from an independent value. */
  Estimate minus(Estimate other) {
    return new Estimate(
        value - other.value, Math.hypot(error, other.error), Math.max(samples, other.samples));
  }

  /** Returns this value in another unit. */
  Estimate times(double factor) {
    return new Estimate(value * factor, error * Math.abs(factor), samples);
  }

  @Override
  public String toString() {
    if (!Double.isFinite(value)) {
      return "not found";
    }
    if (!(error > 0)) {
      return Words.of(error == 0 ? "%.4g" : "%.4g ± ?", value);
    }
    String number = "%." + Math.max(0, 1 - (int) Math.floor(Math.log10(error))) + "f";
    return Words.of(number + " ± " + number, value, error);
  }
}
