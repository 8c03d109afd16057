package org.fulgur.internal.jvm;

import org.fulgur.internal.engine.RadialFunction;

/**
 * A pair function as quintics on equal intervals, each through the value and the slope at both ends
 * and the middle. Every interval is checked against the exact function. One that misses the
 * tolerance or holds a break is left to the exact function, so no function is too hard.
 */
final class RadialTable {
  private static final int INTERVALS = 1024;
  private static final int TERMS = 6;
  private static final double TOLERANCE = 1e-9;

  /** Where the slope's error peaks, in half widths from the middle. */
  private static final double[] PROBES = {-0.816, -0.25, 0.25, 0.816};

  private final RadialFunction exact;
  private final double perLength;
  private final double[] coefficients = new double[TERMS * (INTERVALS + 1)];

  RadialTable(RadialFunction exact, double cutoff, double[] breaks) {
    this.exact = exact;
    this.perLength = INTERVALS / cutoff;
    // Errors count against the size of the outer slopes, since a function may fade to nothing.
    double floor = 0;
    for (int k = 16; k < 32; k++) {
      floor = Math.max(floor, Math.abs(exact.slope(cutoff * k / 32)));
    }
    coefficients[0] = Double.NaN;
    coefficients[TERMS * INTERVALS] = Double.NaN;
    for (int interval = 1; interval < INTERVALS; interval++) {
      fit(interval);
      if (!isAccurate(interval, floor)) {
        coefficients[TERMS * interval] = Double.NaN;
      }
    }
    for (double r : breaks) {
      if (r <= cutoff) {
        coefficients[TERMS * (int) (r * perLength * (1 - 1e-12))] = Double.NaN;
        coefficients[TERMS * (int) (r * perLength * (1 + 1e-12))] = Double.NaN;
      }
    }
  }

  /** Writes the value and the slope at a distance up to the cutoff into {@code result}. */
  void evaluate(double r, double[] result) {
    double scaled = r * perLength;
    int interval = (int) scaled;
    int at = TERMS * interval;
    double[] c = coefficients;
    if (Double.isNaN(c[at])) {
      result[0] = exact.value(r);
      result[1] = exact.slope(r);
      return;
    }
    double t = 2 * (scaled - interval) - 1;
    double t2 = t * t;
    double high = c[at + 4] + t * c[at + 5];
    double middle = c[at + 2] + t * c[at + 3] + t2 * high;
    result[0] = c[at] + t * c[at + 1] + t2 * middle;
    double slope = c[at + 1] + 2 * t * middle + t2 * (c[at + 3] + 2 * t * high + t2 * c[at + 5]);
    result[1] = 2 * perLength * slope;
  }

  private void fit(int interval) {
    double half = 0.5 / perLength;
    double middle = (interval + 0.5) / perLength;
    double value = exact.value(middle);
    double slope = half * exact.slope(middle);
    double lowValue = exact.value(middle - half);
    double highValue = exact.value(middle + half);
    double lowSlope = half * exact.slope(middle - half);
    double highSlope = half * exact.slope(middle + half);
    double even = (highValue + lowValue) / 2 - value;
    double evenSlope = (highSlope - lowSlope) / 2;
    double odd = (highValue - lowValue) / 2 - slope;
    double oddSlope = (highSlope + lowSlope) / 2 - slope;
    int at = TERMS * interval;
    coefficients[at] = value;
    coefficients[at + 1] = slope;
    coefficients[at + 2] = 2 * even - evenSlope / 2;
    coefficients[at + 3] = (5 * odd - oddSlope) / 2;
    coefficients[at + 4] = evenSlope / 2 - even;
    coefficients[at + 5] = (oddSlope - 3 * odd) / 2;
  }

  private boolean isAccurate(int interval, double floor) {
    double[] result = new double[2];
    for (double t : PROBES) {
      double r = (interval + (t + 1) / 2) / perLength;
      evaluate(r, result);
      double slope = exact.slope(r);
      if (!(Math.abs(result[1] - slope) <= TOLERANCE * Math.max(floor, Math.abs(slope)))) {
        return false;
      }
    }
    return true;
  }
}
