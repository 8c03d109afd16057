package org.fulgur.validation.internal.study;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.analysis.PowerLaw;

/** One quantity against a variable, measured once for each of several independent seeds. */
final class Scan {
  private final double[] x;
  private final double[][] bySeed;

  Scan(double[] x, double[]... bySeed) {
    this.x = x;
    this.bySeed = bySeed;
  }

  /** Returns equal steps from one end to the other, both included. */
  static double[] grid(double from, double to, double step) {
    int steps = (int) Math.round((to - from) / step);
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> from + (to - from) * i / Math.max(1, steps))
        .toArray();
  }

  /** Measures every seed at each value of the variable. */
  static Scan of(double[] x, DoubleFunction<double[]> seedsAt) {
    double[][] byPoint = Arrays.stream(x).mapToObj(seedsAt).toArray(double[][]::new);
    double[][] bySeed = new double[byPoint[0].length][];
    Arrays.setAll(bySeed, seed -> column(byPoint, seed));
    return new Scan(x, bySeed);
  }

  double[] x() {
    return x.clone();
  }

  Estimate at(int point) {
    return Estimate.of(column(bySeed, point));
  }

  Estimate last() {
    return at(x.length - 1);
  }

  double[] mean() {
    return IntStream.range(0, x.length).mapToDouble(i -> at(i).value()).toArray();
  }

  double[] errors() {
    return IntStream.range(0, x.length).mapToDouble(i -> at(i).error()).toArray();
  }

  /** Returns the points with from ≤ x ≤ to. */
  Scan within(double from, double to) {
    return where(at -> at > from - 1e-9 && at < to + 1e-9);
  }

  /** Returns the points whose x passes a test. */
  Scan where(DoublePredicate kept) {
    return Scan.of(
        Arrays.stream(x).filter(kept).toArray(), at -> column(bySeed, Arrays.binarySearch(x, at)));
  }

  /** Returns the values less one number for each seed. */
  Scan minus(double[] offsets) {
    double[][] shifted = new double[bySeed.length][];
    Arrays.setAll(shifted, k -> Arrays.stream(bySeed[k]).map(y -> y - offsets[k]).toArray());
    return new Scan(x, shifted);
  }

  /** Returns the difference from another scan of the same seeds and points. */
  Scan minus(Scan other) {
    double[][] difference = new double[bySeed.length][];
    Arrays.setAll(difference, k -> MathArrays.ebeSubtract(bySeed[k], other.bySeed[k]));
    return new Scan(x, difference);
  }

  /** Returns a function of the mean curve, with the jackknife's error over the seeds. */
  Estimate estimate(ToDoubleFunction<double[]> statistic) {
    int n = bySeed.length;
    double[] mean = mean();
    double value = statistic.applyAsDouble(mean);
    if (n == 1) {
      return Estimate.exact(value);
    }
    double[] without = new double[n];
    for (int seed = 0; seed < n; seed++) {
      double[] own = bySeed[seed];
      double[] others = new double[x.length];
      Arrays.setAll(others, i -> (n * mean[i] - own[i]) / (n - 1));
      without[seed] = statistic.applyAsDouble(others);
    }
    return new Estimate(value, (n - 1) * Estimate.of(without).error(), n);
  }

  /** Returns γ of |y| = b/x^γ. */
  Estimate exponent() {
    return estimate(y -> -logLog(y).getSlope());
  }

  /** Returns the fit |y| = b/x^γ of the mean curve. */
  PowerLaw powerLaw() {
    SimpleRegression line = logLog(mean());
    return new PowerLaw(0, Math.exp(line.getIntercept()), -line.getSlope());
  }

  /** Returns one parameter of y = y(∞) + b/x^γ. */
  Estimate extrapolated(ToDoubleFunction<PowerLaw> parameter) {
    return estimate(
        y -> PowerLaw.extrapolate(x, y).map(parameter::applyAsDouble).orElse(Double.NaN));
  }

  /** Returns each seed's root mean square over the points. */
  double[] rmsBySeed() {
    return Arrays.stream(bySeed)
        .mapToDouble(y -> Math.sqrt(StatUtils.sumSq(y) / y.length))
        .toArray();
  }

  /** Fits a straight line. */
  static SimpleRegression line(double[] x, double[] y) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      line.addData(x[i], y[i]);
    }
    return line;
  }

  private SimpleRegression logLog(double[] y) {
    return line(
        Arrays.stream(x).map(Math::log).toArray(),
        Arrays.stream(y).map(value -> Math.log(Math.abs(value))).toArray());
  }

  private static double[] column(double[][] rows, int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }
}
