package org.fulgur.internal.ewald;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.fulgur.internal.engine.ShortBasis;

/** Looks for what a Wolf sum takes for granted: matter everywhere, and neutral at short range. */
public final class ChargeLayout {
  private static final int SAMPLED_ATOMS = 200;
  private static final int MOST_TURNS = 4;

  /** Waves count as long up to this k a0. */
  private static final double LONG_WAVE = 1.2;

  /** A wave vector's length and the charge structure factor |Σ q exp(ik·r)|²/Σ q² there. */
  private record Mode(double k, double strength) {}

  private final ShortBasis basis;
  private final double[] charges;
  private final double[][] fractions = new double[3][];

  /** Takes a cell, positions and charges of both signs. */
  public ChargeLayout(double[] cell, double[] positions, double[] charges) {
    this.basis = new ShortBasis(cell);
    this.charges = charges;
    for (int axis = 0; axis < 3; axis++) {
      double[] b = basis.reciprocal(axis).toArray();
      fractions[axis] =
          IntStream.range(0, charges.length)
              .mapToDouble(
                  i ->
                      b[0] * positions[3 * i]
                          + b[1] * positions[3 * i + 1]
                          + b[2] * positions[3 * i + 2])
              .map(f -> f - Math.floor(f))
              .toArray();
    }
  }

  /** Returns the median distance from a cation to the anions of its first shell. */
  public double bondLength() {
    int[] cations = IntStream.range(0, charges.length).filter(i -> charges[i] > 0).toArray();
    int count = Math.min(SAMPLED_ATOMS, cations.length);
    return IntStream.range(0, count)
        .mapToDouble(k -> firstShell(cations[(int) ((long) k * cations.length / count)]))
        .sorted()
        .toArray()[count / 2];
  }

  private double firstShell(int atom) {
    double[] distances = new double[charges.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    for (int j = 0; j < charges.length; j++) {
      if (charges[j] < 0) {
        Vector3D apart = Vector3D.ZERO;
        for (int axis = 0; axis < 3; axis++) {
          double step = fractions[axis][j] - fractions[axis][atom];
          apart = apart.add(step - Math.rint(step), basis.vector(axis));
        }
        distances[j] = apart.getNorm();
      }
    }
    double reach = 1.25 * Arrays.stream(distances).min().orElseThrow();
    return Arrays.stream(distances).filter(r -> r <= reach).average().orElseThrow();
  }

  /** Returns a sentence for each reason why no Wolf sum suits these charges. */
  public List<String> warnings(double bondLength) {
    List<String> warnings = new ArrayList<>();
    double gap = IntStream.range(0, 3).mapToDouble(this::widestGap).max().orElseThrow();
    if (gap > 3 * bondLength) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The cell holds a layer of vacuum about %.3g thick, as around a slab or a cluster. A"
                  + " Wolf sum misses the field of the surfaces, which does not fade with distance.",
              gap));
    }
    List<Mode> modes = longModes(LONG_WAVE / bondLength);
    if (modes.isEmpty()) {
      return warnings;
    }
    Mode strongest = modes.get(modes.size() - 1);
    double median = modes.get((modes.size() - 1) / 2).strength();
    // Chance spreads the strengths exponentially, so one in a million lies 20 times over the
    // median.
    if (strongest.strength() > Math.max(20 * median, 10 * screened(strongest.k() * bondLength))) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Charge is separated: its structure factor is %.3g at a wavelength of %.3g. A Wolf"
                  + " sum misses the field between regions of opposite charge.",
              strongest.strength(),
              2 * Math.PI / strongest.k()));
    }
    if (2 * modes.stream().filter(m -> m.strength() > screened(m.k() * bondLength)).count()
        > modes.size()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The structure is neutral only statistically: its charge structure factor stays at"
                  + " about %.2g for long waves, where screening would make it vanish. A Wolf sum"
                  + " does not converge with the cutoff then.",
              median));
    }
    return warnings;
  }

  /** Returns a bound on the strength in a screened system. A silica melt has 0.003 (k a0)². */
  private static double screened(double ka) {
    return 0.002 + 0.015 * ka * ka;
  }

  /** Returns the thickest layer across an axis that holds no more than a little vapour. */
  private double widestGap(int axis) {
    double[] sorted = Arrays.stream(fractions[axis]).sorted().toArray();
    int span = 1 + sorted.length / 200;
    double widest = 0;
    for (int i = 0; i < sorted.length; i++) {
      int far = i + span;
      widest =
          Math.max(widest, sorted[far % sorted.length] + (far < sorted.length ? 0 : 1) - sorted[i]);
    }
    return (widest - (double) span / sorted.length) * basis.height(axis);
  }

  /** Returns the longest waves of the cell, the weakest first. */
  private List<Mode> longModes(double limit) {
    double squares = Arrays.stream(charges).map(q -> q * q).sum();
    int width = 2 * MOST_TURNS + 1;
    int all = width * width * width;
    return IntStream.range(all / 2 + 1, all)
        .parallel()
        .mapToObj(
            n ->
                new int[] {
                  n / width / width - MOST_TURNS,
                  n / width % width - MOST_TURNS,
                  n % width - MOST_TURNS
                })
        .filter(m -> length(m) <= limit)
        .map(m -> new Mode(length(m), squaredSum(m) / squares))
        .sorted(Comparator.comparingDouble(Mode::strength))
        .toList();
  }

  private double length(int[] turns) {
    return Waves.vector(basis, turns[0], turns[1], turns[2]).getNorm();
  }

  private double squaredSum(int[] m) {
    double re = 0;
    double im = 0;
    for (int i = 0; i < charges.length; i++) {
      double turns = m[0] * fractions[0][i] + m[1] * fractions[1][i] + m[2] * fractions[2][i];
      re += charges[i] * Math.cos(2 * Math.PI * turns);
      im += charges[i] * Math.sin(2 * Math.PI * turns);
    }
    return re * re + im * im;
  }
}
