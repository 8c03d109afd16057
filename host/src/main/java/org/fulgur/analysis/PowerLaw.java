package org.fulgur.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fulgur.InputException;

/**
 * The approach y = y(∞) + b/r^γ, by which a Wolf sum is extrapolated to an infinite cutoff.
 *
 * @param limit y(∞)
 * @param coefficient b
 * @param exponent γ
 */
public record PowerLaw(double limit, double coefficient, double exponent) {
  private static final double STEP = 0.05;
  private static final int STEPS = 240;

  /**
   * Fits all three parameters by least squares. The result is empty if the best γ is not between
   * 0.05 and 12, so that the values do not settle as a power.
   *
   * @param radii at least four positive radii, ascending
   * @param values y at each
   */
  public static Optional<PowerLaw> extrapolate(double[] radii, double[] values) {
    check(radii, values);
    int best = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= STEPS; k++) {
      double misfit = misfit(radii, values, k * STEP);
      if (misfit < least) {
        least = misfit;
        best = k;
      }
    }
    if (best == 1 || best == STEPS) {
      return Optional.empty();
    }
    double exponent =
        new BrentOptimizer(1e-10, 1e-12)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(gamma -> misfit(radii, values, gamma)),
                GoalType.MINIMIZE,
                new SearchInterval((best - 1) * STEP, (best + 1) * STEP))
            .getPoint();
    SimpleRegression line = line(radii, values, exponent);
    return Optional.of(
        new PowerLaw(
            line.getIntercept(), line.getSlope() * Math.pow(radii[0], exponent), exponent));
  }

  /** Returns y at a radius. */
  public double value(double radius) {
    return limit + coefficient * Math.pow(radius, -exponent);
  }

  private static double misfit(double[] radii, double[] values, double exponent) {
    SimpleRegression line = line(radii, values, exponent);
    double sum = 0;
    for (int i = 0; i < radii.length; i++) {
      double miss = values[i] - line.predict(Math.pow(radii[0] / radii[i], exponent));
      sum += miss * miss;
    }
    return sum;
  }

  /** At a fixed γ the fit is linear in the other two parameters. */
  private static SimpleRegression line(double[] radii, double[] values, double exponent) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < radii.length; i++) {
      line.addData(Math.pow(radii[0] / radii[i], exponent), values[i]);
    }
    return line;
  }

  private static void check(double[] radii, double[] values) {
    boolean usable = radii.length >= 4 && radii.length == values.length;
    for (int i = 0; usable && i < radii.length; i++) {
      usable = radii[i] > (i == 0 ? 0 : radii[i - 1]) && Double.isFinite(radii[i] + values[i]);
    }
    if (!usable) {
      throw new InputException(
          "An extrapolation needs at least four positive, ascending radii with a finite value each,"
              + (" not " + Arrays.toString(radii) + " with " + Arrays.toString(values) + "."));
    }
  }
}
