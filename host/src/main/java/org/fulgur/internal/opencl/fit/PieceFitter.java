package org.fulgur.internal.opencl.fit;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fulgur.internal.engine.PairModel;
import org.fulgur.internal.engine.RadialFunction;
import org.jspecify.annotations.Nullable;

/** Fits all rows of the table on one range of s, and checks them against the exact functions. */
final class PieceFitter {
  /** Larger terms would overflow in single precision. */
  private static final double CEILING = 1e28;

  /** A row's function: a short-range term, and so many times the Coulomb term. */
  private record Row(
      @Nullable RadialFunction shortRange, @Nullable RadialFunction coulomb, double charges) {
    double value(double r) {
      return (shortRange == null ? 0 : shortRange.value(r))
          + (coulomb == null || charges == 0 ? 0 : charges * coulomb.value(r));
    }

    double slope(double r) {
      return (shortRange == null ? 0 : shortRange.slope(r))
          + (coulomb == null || charges == 0 ? 0 : charges * coulomb.slope(r));
    }
  }

  private record Fit(double[] force, double energy, double miss) {}

  private final PairModel model;
  private final double[] typeCharges;
  private final double length;
  private final Accuracy accuracy;
  private final int terms;
  private final double margin;
  private final Chebyshev chebyshev;

  /**
   * Prepares the fits.
   *
   * @param typeCharges the charges whose Coulomb term goes into the rows of their types
   * @param margin the relative distance from the ends of a range within which nothing is checked
   */
  PieceFitter(
      PairModel model,
      double[] typeCharges,
      double length,
      Accuracy accuracy,
      int terms,
      double margin) {
    this.model = model;
    this.typeCharges = typeCharges;
    this.length = length;
    this.accuracy = accuracy;
    this.terms = terms;
    this.margin = margin;
    this.chebyshev = new Chebyshev(terms);
  }

  /** Returns a piece on which everything is 0. */
  Piece empty(double from) {
    int rows = model.typeCount() * model.typeCount() + 1;
    return new Piece(from, from, new double[rows][terms], new double[rows], 0);
  }

  /** Fits a range of the interval that starts at {@code start}. */
  Piece fit(double start, double from, double to) {
    int types = model.typeCount();
    double[][] force = new double[types * types + 1][];
    double[] energy = new double[force.length];
    Fit coulomb = fit(new Row(null, model.coulomb(), 1), start, from, to);
    force[types * types] = coulomb.force();
    energy[types * types] = coulomb.energy();
    double miss = coulomb.miss();
    for (int a = 0; a < types; a++) {
      for (int b = a; b < types; b++) {
        double charges = typeCharges[a] * typeCharges[b];
        Fit fit = fit(new Row(model.shortRange(a, b), model.coulomb(), charges), start, from, to);
        for (int row : new int[] {a * types + b, b * types + a}) {
          force[row] = fit.force();
          energy[row] = fit.energy() - charges * coulomb.energy();
        }
        miss = Math.max(miss, fit.miss());
      }
    }
    return new Piece(from, to, force, energy, miss);
  }

  private Fit fit(Row row, double start, double from, double to) {
    double octave = Math.scalb(1.0, Math.getExponent(start));
    DoubleUnaryOperator g = s -> -row.slope(radius(s)) / Math.sqrt(s);
    double inset = Math.min(margin * from, 0.25 * (to - from));
    double[] points = new double[terms + 1];
    Arrays.setAll(
        points,
        k -> 0.5 * (from + to) - (0.5 * (to - from) - inset) * StrictMath.cos(Math.PI * k / terms));
    double[] exact = Arrays.stream(points).map(s -> -row.slope(radius(s))).toArray();
    double low = Arrays.stream(exact).min().orElseThrow();
    double high = Arrays.stream(exact).max().orElseThrow();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double middle = 0.5 * (from + to);
    if (accuracy.isAbsurd(size) && !(size / Math.sqrt(from) < CEILING * 1e-6)) {
      double[] wall = new double[terms];
      wall[0] = high < 0 ? -CEILING : CEILING;
      return new Fit(wall, wall[0], 0);
    }
    // A range far narrower than an interval gets the allowance for steepness of 1/4096 octave.
    double steepness = 2 * (high - low) / Math.max((to - from) / to, 0x1p-12);
    double tolerance = accuracy.near(size, steepness, row.charges(), row.shortRange() != null);

    double[] series = chebyshev.series(g, from, to);
    // Noise in the high terms of a narrow range would grow when they are expanded about `start`.
    int kept = terms;
    while (kept > 1 && Math.abs(series[kept - 1]) * Math.sqrt(to) < 1e-3 * tolerance) {
      kept--;
    }
    double[] force =
        Arrays.copyOf(
            Chebyshev.powers(series, kept, (from - start) / octave, (to - start) / octave), terms);
    DoubleUnaryOperator integral =
        s -> -0.5 * length * octave * Chebyshev.integral(force, (s - start) / octave);
    double energy = row.value(radius(middle)) - integral.applyAsDouble(middle);

    double miss = 0;
    for (int k = 0; k < points.length && !accuracy.isAbsurd(size); k++) {
      double s = points[k];
      double forceError = Chebyshev.value(force, (s - start) / octave) * Math.sqrt(s) - exact[k];
      double value = row.value(radius(s));
      double energyError = energy + integral.applyAsDouble(s) - value;
      double energyTolerance =
          0.1 * radius(s) * tolerance + 1e-8 * accuracy.strictness() * Math.abs(value);
      miss = Math.max(miss, Math.abs(forceError) / tolerance);
      miss = Math.max(miss, Math.abs(energyError) / energyTolerance);
    }
    return new Fit(force, energy, Double.isNaN(miss) ? Double.POSITIVE_INFINITY : miss);
  }

  private double radius(double s) {
    return length * Math.sqrt(s);
  }
}
