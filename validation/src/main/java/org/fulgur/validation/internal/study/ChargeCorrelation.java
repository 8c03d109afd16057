package org.fulgur.validation.internal.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;
import org.fulgur.Units;
import org.fulgur.analysis.AnalysisSettings;
import org.fulgur.analysis.StructureAnalysis;
import org.fulgur.analysis.Table;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.cutoff.DistanceFunction;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Structure;

/** The charge-density autocorrelation C(r) = Σ na nb qa qb g_ab(r) of silica, and its integral. */
final class ChargeCorrelation {
  static final double RANGE = 17;
  private static final int BINS = 680;

  /** About one period of the oscillation, in Å. */
  private static final double WINDOW = 2.5;

  /** The envelope is fitted from beyond the first tetrahedron, in Å. */
  private static final double FIT_FROM = 2;

  /** Peaks are read after a mean over so many bins to either side, 0.1 Å. */
  private static final int SMOOTH = 4;

  private static final int WINDOWS = 5;
  private static final String RADIUS = "r (Å)";

  private final Result result = new Result();
  private final SilicaSamples samples;

  private ChargeCorrelation(SilicaSamples samples) {
    this.samples = samples;
  }

  static Result run(Lab lab) {
    ChargeCorrelation part = new ChargeCorrelation(lab.silica());
    part.result.describe(part.samples.method());
    part.result.describe(
        "C(r) = Σ na nb qa qb g(r) comes from the partial g(r), which the analysis counts on the"
            + " host. The decay length ζ is fitted to the highest peak of |rC|, smoothed over 0.2 Å, in each of five windows of"
            + " 2.5 Å, from 2 Å on. The energy per atom is (2π ke/n) ∫ rC dr. As the integral"
            + " still swings at half the cell's edge, its integrand is faded out by poly3 between"
            + " 4 and 17 Å, with no damping.");

    lab.report("g(r)");
    part.examine(SilicaSamples.Phase.CRYSTAL, "crystal");
    part.examine(SilicaSamples.Phase.COOL, "melt");
    return part.result;
  }

  /** Returns −rC(r) at the centres of the bins, in e²/Å⁵. */
  static double[] weighted(List<Structure> frames) {
    Structure first = frames.get(0);
    StructureAnalysis analysis =
        StructureAnalysis.of(
            first,
            AnalysisSettings.of(Units.METAL).withRange(RANGE).withBins(BINS).withLargestRing(0));
    frames.stream().skip(1).forEach(analysis::add);
    Table g = analysis.radialDistribution();
    double[] r = g.column(0);
    double[] siSi = g.column("Si-Si");
    double[] siO = g.column("Si-O");
    double[] oO = g.column("O-O");
    // The two species carry opposite charge densities.
    double density =
        Objects.requireNonNull(ForceFields.bks().charges().get("Si"))
            * first.counts()[0]
            / first.cell().volume();
    return IntStream.range(0, BINS)
        .mapToDouble(i -> -r[i] * density * density * (siSi[i] - 2 * siO[i] + oO[i]))
        .toArray();
  }

  /** Returns the Coulomb energy per atom from −rC(r), faded out towards the end of the range. */
  static double energy(double[] weighted, double numberDensity) {
    DistanceFunction fade = Cutoff.polynomial(3, RANGE).withInner(4).function();
    double[] r = radii();
    return perBin(numberDensity)
        * IntStream.range(0, BINS).mapToDouble(i -> weighted[i] * fade.value(r[i])).sum();
  }

  /** Fits a line to the logarithm of the peaks of |rC|. */
  static SimpleRegression envelope(double[] weighted) {
    double[] r = radii();
    double[] smooth = magnitude(weighted);
    SimpleRegression line = new SimpleRegression();
    for (int k = 0; k < WINDOWS; k++) {
      int peak = peak(smooth, FIT_FROM + k * WINDOW, FIT_FROM + (k + 1) * WINDOW);
      line.addData(r[peak], Math.log(smooth[peak]));
    }
    return line;
  }

  static double[] radii() {
    return IntStream.range(0, BINS).mapToDouble(i -> (i + 0.5) * RANGE / BINS).toArray();
  }

  private static double perBin(double numberDensity) {
    return -2 * Math.PI * Units.METAL.coulombConstant() / numberDensity * RANGE / BINS;
  }

  /** Returns |y| after a running mean, without which noise would raise the distant peaks. */
  private static double[] magnitude(double[] y) {
    return IntStream.range(0, BINS)
        .mapToDouble(i -> Math.abs(StatUtils.mean(around(y, i, SMOOTH))))
        .toArray();
  }

  private static double[] around(double[] y, int bin, int reach) {
    return Arrays.copyOfRange(y, Math.max(0, bin - reach), Math.min(BINS, bin + reach + 1));
  }

  /** Returns the bin of the highest peak, and not the flank of one that lies outside the range. */
  private static int peak(double[] size, double from, double to) {
    Comparator<Integer> peaksFirst =
        Comparator.comparing(i -> size[i] == StatUtils.max(around(size, i, 3 * SMOOTH)));
    return IntStream.range((int) (from / RANGE * BINS), (int) (to / RANGE * BINS))
        .boxed()
        .max(peaksFirst.thenComparingDouble(i -> size[i]))
        .orElseThrow();
  }

  private static double height(double[] y, double from, double to) {
    double[] size = magnitude(y);
    return size[peak(size, from, to)];
  }

  private void examine(SilicaSamples.Phase phase, String file) {
    double[][] bySeed =
        IntStream.range(0, samples.seeds)
            .mapToObj(seed -> weighted(samples.frames(phase, seed)))
            .toArray(double[][]::new);
    Scan scan = new Scan(radii(), bySeed);
    double density = samples.frames(phase).get(0).numberDensity();
    double[] ewald = samples.ewald(phase);
    draw(phase, file, scan, density);
    Estimate length = scan.estimate(y -> -1 / envelope(y).getSlope());
    if (phase == SilicaSamples.Phase.COOL) {
      result.judge(
          "Decay length of the 3000 K melt (Å)",
          "4",
          length.toString(),
          Verdict.near(length, 4, 0.5),
          "The paper draws its exponential as a bound on the peaks; ours is fitted through them.");
      Estimate fall =
          scan.estimate(
              y ->
                  IntStream.range(1, WINDOWS)
                      .mapToDouble(k -> FIT_FROM + k * WINDOW)
                      .map(r -> height(y, r, r + WINDOW) / height(y, r - WINDOW, r))
                      .max()
                      .orElseThrow());
      result.judge(
          "The melt's peaks fall from each window to the next",
          "yes",
          "to at most " + fall + " of the last",
          Verdict.positive(Estimate.exact(1).minus(fall)),
          "A later peak is higher.");
    } else {
      Estimate rise = scan.estimate(y -> height(y, 9, 10) / height(y, 7, 8));
      result.judge(
          "The crystal's extrema at 9 to 10 Å exceed those at 7 to 8 Å",
          "yes",
          "ratio " + rise + "; the fitted decay length is " + length + " Å",
          Verdict.positive(rise.minus(Estimate.exact(1))),
          "Which shells stand out depends on how far the oxygen atoms have turned.");
    }
    Estimate integral = scan.estimate(y -> energy(y, density));
    Estimate miss =
        Estimate.of(
            IntStream.range(0, ewald.length)
                .mapToDouble(k -> 100 * (energy(bySeed[k], density) / ewald[k] - 1))
                .toArray());
    result.judge(
        "The integral is the Coulomb energy, within 1 %: " + phase.label,
        "yes",
        Words.of("%s eV per atom, %s %% off Ewald", integral, miss),
        Verdict.between(miss, -1, 1),
        "The correlations reach beyond half the cell.");
  }

  private void draw(SilicaSamples.Phase phase, String file, Scan scan, double density) {
    double[] r = radii();
    double[] mean = scan.mean();
    double[] far = Scan.grid(FIT_FROM, RANGE, 0.25);
    // The paper's curve has no stated height, so it gets the least that bounds ours up to 8 Å.
    double bound =
        IntStream.range(0, BINS)
            .filter(i -> r[i] > FIT_FROM && r[i] < 8)
            .mapToDouble(i -> Math.abs(mean[i]) * Math.exp(r[i] / 4))
            .max()
            .orElseThrow();

    result
        .figure(
            file,
            RADIUS,
            "−r C(r) (e²/Å⁵)",
            Figure.Scale.LINEAR,
            "The weighted autocorrelation: " + phase.label + ".")
        .add(phase.label, Figure.Style.LINE, r, mean)
        .add("±exp(−r/4 Å)", Figure.Style.REFERENCE, far, at -> bound * Math.exp(-at / 4))
        .add("", Figure.Style.REFERENCE, far, at -> -bound * Math.exp(-at / 4));
    double[] running = MathArrays.scale(perBin(density), mean);
    Arrays.parallelPrefix(running, Double::sum);
    result
        .figure(
            file + "-integral",
            RADIUS,
            "Coulomb energy per atom (eV)",
            Figure.Scale.LINEAR,
            "The integral up to r, without fading: " + phase.label + ".")
        .add("running integral", Figure.Style.LINE, r, running)
        .add(
            "Ewald",
            Figure.Style.REFERENCE,
            new double[] {0, RANGE},
            at -> StatUtils.mean(samples.ewald(phase)));
  }
}
