package org.fulgur.internal.opencl.fit;

import java.util.Arrays;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;
import org.fulgur.internal.opencl.runtime.Real;

/**
 * The Coulomb term from a radius to the cutoff, as one polynomial in s − centre. See pair_math.cl.
 *
 * @param radius closer pairs need the table
 * @param centre the middle of the range of s
 * @param force the terms of g; none if all pairs need the table
 * @param energy the terms of the energy, which is the integral of the force
 */
public record FarFit(double radius, double centre, double[] force, double[] energy) {
  /** The most terms that the kernels hold. */
  public static final int MAX_TERMS = 32;

  private static final int CHECKS = 256;

  /** The costs of a table look-up and of a far pair's fixed part, in terms of the polynomial. */
  private static final double NEAR_COST = 50;

  private static final double FAR_COST = 12;

  /** Returns the radius and polynomial that make the pair kernel cheapest. */
  static FarFit of(PairModel model, double length, Accuracy accuracy, Real real) {
    double cutoff = model.cutoff();
    FarFit best = new FarFit(cutoff, 0, new double[0], new double[1]);
    RadialFunction coulomb = model.coulomb();
    if (coulomb == null) {
      return best;
    }
    double least =
        Math.max(model.shortRangeCutoff(), Arrays.stream(model.coreRadii()).max().orElse(0));
    TreeSet<Double> radii = new TreeSet<>();
    Arrays.stream(model.breaks()).forEach(radii::add);
    for (int k = 6; k <= 18; k++) {
      radii.add(cutoff * k / 20);
    }
    Chebyshev chebyshev = new Chebyshev(MAX_TERMS + 8);
    for (double radius : radii) {
      if (radius >= Math.max(least, 0.3 * cutoff) && radius <= 0.9 * cutoff) {
        FarFit fit = fit(coulomb, radius, cutoff, length, chebyshev, accuracy.far(), real);
        best = fit.cost(cutoff) < best.cost(cutoff) ? fit : best;
      }
    }
    return best;
  }

  /** Lists reach about a third of a cutoff farther than their radius, by skin and cluster size. */
  private double cost(double cutoff) {
    double nearShare = Math.pow((radius + cutoff / 3) / (cutoff + cutoff / 3), 3);
    return nearShare * NEAR_COST + (1 - nearShare) * (FAR_COST + force.length);
  }

  private static FarFit fit(
      RadialFunction coulomb,
      double radius,
      double cutoff,
      double length,
      Chebyshev chebyshev,
      double tolerance,
      Real real) {
    double from = Math.pow(radius / length, 2);
    double to = Math.pow(cutoff / length, 2);
    double centre = real.round(0.5 * (from + to));
    DoubleUnaryOperator g = s -> -coulomb.slope(length * Math.sqrt(s)) / Math.sqrt(s);
    double[] series = chebyshev.series(g, from, to);
    double[] points = new double[CHECKS + 1];
    Arrays.setAll(points, k -> from + (to - from) * (k + 1e-6) / (CHECKS + 2e-6));
    double[] exact = Arrays.stream(points).map(g).toArray();
    for (int terms = 2; terms <= MAX_TERMS; terms++) {
      double[] force = Chebyshev.powers(series, terms, from - centre, to - centre);
      double[] magnitudes = Arrays.stream(force).map(Math::abs).toArray();
      double rounding = Math.scalb(Chebyshev.value(magnitudes, to - centre), -real.mantissaBits());
      double error = 0;
      for (int k = 0; k < points.length; k++) {
        double miss = Math.abs(Chebyshev.value(force, points[k] - centre) - exact[k]);
        error = Math.max(error, (miss + rounding) * Math.sqrt(points[k]));
      }
      if (error <= tolerance) {
        double[] energy = new double[terms + 1];
        for (int k = 0; k < terms; k++) {
          energy[k + 1] = -0.5 * length * force[k] / (k + 1);
        }
        // Leave no mean error, since the distant pairs are many.
        energy[0] =
            Arrays.stream(points)
                .map(
                    s -> coulomb.value(length * Math.sqrt(s)) - Chebyshev.value(energy, s - centre))
                .average()
                .orElseThrow();
        return new FarFit(radius, centre, force, energy);
      }
    }
    return new FarFit(cutoff, 0, new double[0], new double[1]);
  }
}
