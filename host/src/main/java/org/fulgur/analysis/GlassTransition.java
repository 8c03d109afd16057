package org.fulgur.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fulgur.InputException;

/**
 * The bend in the energy or enthalpy of a quench: where the least-squares lines of the glass and of
 * the liquid meet.
 *
 * @param temperature the temperature of the bend
 * @param error its statistical error, which leaves out the dependence on cooling rate and range
 * @param value the fitted property at the bend
 * @param glassSlope the derivative of the property with temperature below the bend
 * @param liquidSlope the derivative above the bend
 */
public record GlassTransition(
    double temperature, double error, double value, double glassSlope, double liquidSlope) {
  private static final int BLOCKS = 40;
  private static final int FEWEST_POINTS = 16;
  private static final int POINTS_PER_BRANCH = 4;
  private static final int TRIALS = 200;

  /** The F ratio against one straight line that a bend must reach; high, as points correlate. */
  private static final double SIGNIFICANT = 20;

  /**
   * Fits a quench, given in order of time.
   *
   * @return nothing if there are fewer than 16 points, or no significant bend inside the range with
   *     the steeper line above it
   */
  public static Optional<GlassTransition> of(double[] temperatures, double[] values) {
    if (temperatures.length != values.length) {
      throw new InputException("A glass transition needs one value for each temperature.");
    }
    if (values.length < FEWEST_POINTS) {
      return Optional.empty();
    }
    double[] t = blockMeans(temperatures);
    double[] y = blockMeans(values);
    double[] sorted = t.clone();
    Arrays.sort(sorted);
    double low = sorted[POINTS_PER_BRANCH - 1];
    double step = (sorted[t.length - POINTS_PER_BRANCH] - low) / TRIALS;
    if (!(step > 0) || !Double.isFinite(StatUtils.sum(y) + StatUtils.sum(t))) {
      return Optional.empty();
    }
    double[] residual = new double[TRIALS + 1];
    int best = 0;
    for (int k = 0; k <= TRIALS; k++) {
      residual[k] = hinge(t, y, low + k * step).calculateResidualSumOfSquares();
      best = residual[k] < residual[best] ? k : best;
    }
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < t.length; i++) {
      line.addData(t[i], y[i]);
    }
    double variance = Math.max(residual[best] / (t.length - 4), 1e-14 * line.getTotalSumSquares());
    double[] fit = hinge(t, y, low + best * step).estimateRegressionParameters();
    boolean bent = (line.getSumSquaredErrors() - residual[best]) / 2 > SIGNIFICANT * variance;
    if (!bent || best == 0 || best == TRIALS || fit[2] <= fit[1]) {
      return Optional.empty();
    }
    double limit = residual[best] + variance;
    double error = 0.5 * step * Arrays.stream(residual).filter(r -> r <= limit).count();
    return Optional.of(new GlassTransition(low + best * step, error, fit[0], fit[1], fit[2]));
  }

  /** Returns the fitted property at a temperature. */
  public double valueAt(double at) {
    return value + (at - temperature) * (at < temperature ? glassSlope : liquidSlope);
  }

  private static OLSMultipleLinearRegression hinge(double[] t, double[] y, double bend) {
    double[][] terms = new double[t.length][];
    for (int i = 0; i < t.length; i++) {
      terms[i] = new double[] {Math.min(t[i] - bend, 0), Math.max(t[i] - bend, 0)};
    }
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(y, terms);
    return regression;
  }

  private static double[] blockMeans(double[] series) {
    double[] means = new double[Math.min(BLOCKS, series.length)];
    for (int k = 0; k < means.length; k++) {
      int from = (int) ((long) k * series.length / means.length);
      int to = (int) ((k + 1L) * series.length / means.length);
      means[k] = StatUtils.mean(series, from, to - from);
    }
    return means;
  }
}
