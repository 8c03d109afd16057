package org.fulgur.analysis;

import static java.util.Map.entry;

import java.util.Map;

/** Faber–Ziman structure factors, as Fourier transforms of g(r) under Lorch's window. */
final class StructureFactor {
  private static final int POINTS = 500;

  /** Coherent neutron scattering lengths in fm at natural abundance (Sears 1992), real parts. */
  private static final Map<String, Double> LENGTHS =
      Map.ofEntries(
          entry("H", -3.739),
          entry("Li", -1.90),
          entry("Be", 7.79),
          entry("B", 5.30),
          entry("C", 6.646),
          entry("N", 9.36),
          entry("O", 5.803),
          entry("F", 5.654),
          entry("Na", 3.63),
          entry("Mg", 5.375),
          entry("Al", 3.449),
          entry("Si", 4.1491),
          entry("P", 5.13),
          entry("S", 2.847),
          entry("Cl", 9.577),
          entry("Ar", 1.909),
          entry("K", 3.67),
          entry("Ca", 4.70),
          entry("Ti", -3.438),
          entry("Fe", 9.45),
          entry("Zn", 5.68),
          entry("Ge", 8.185),
          entry("Rb", 7.09),
          entry("Sr", 7.02),
          entry("Y", 7.75),
          entry("Zr", 7.16),
          entry("Cs", 5.42),
          entry("Ba", 5.07),
          entry("La", 8.24),
          entry("Pb", 9.405));

  private StructureFactor() {}

  static Table of(PairHistogram pairs, Composition composition, double density, boolean neutron) {
    // Below 2π/R the window's own transform dominates; the upper end keeps four bins a period.
    double lowest = 2 * Math.PI / pairs.range;
    double highest = Math.max(2 * lowest, Math.min(25, 0.5 * Math.PI * pairs.bins / pairs.range));
    double[] q = new double[POINTS];
    for (int m = 0; m < POINTS; m++) {
      q[m] = lowest + (highest - lowest) * m / (POINTS - 1);
    }
    double[] weights = new double[composition.size()];
    double sum = 0;
    for (int a = 0; a < weights.length; a++) {
      if (composition.count(a) > 0) {
        double length = LENGTHS.getOrDefault(composition.names().get(a), Double.NaN);
        weights[a] = composition.count(a) * length;
        sum += weights[a];
      }
    }
    Table table = Table.of("q", q);
    double[] total = new double[POINTS];
    double[] weighted = new double[POINTS];
    for (int a = 0; a < weights.length; a++) {
      for (int b = a; b < weights.length; b++) {
        if (composition.count(a) == 0 || composition.count(b) == 0) {
          continue;
        }
        double[] s = transform(pairs, pairs.partial(a, b), density, q);
        table = table.with(composition.pair(a, b), s);
        double both = a == b ? 1 : 2;
        double share = both * composition.count(a) * composition.count(b);
        share /= Math.pow(composition.atoms(), 2);
        for (int m = 0; m < POINTS; m++) {
          total[m] += share * s[m];
          weighted[m] += both * weights[a] * weights[b] / (sum * sum) * s[m];
        }
      }
    }
    table = table.with("total", total);
    return neutron && Double.isFinite(weighted[0]) ? table.with("neutron", weighted) : table;
  }

  private static double[] transform(PairHistogram pairs, double[] g, double density, double[] q) {
    double[] r = pairs.radii();
    double[] terms = new double[r.length];
    for (int k = 0; k < r.length; k++) {
      double phase = Math.PI * r[k] / pairs.range;
      terms[k] = density * pairs.shellVolume(k) * (g[k] - 1) * Math.sin(phase) / (phase * r[k]);
    }
    double[] s = new double[q.length];
    for (int m = 0; m < q.length; m++) {
      // The radii are equally spaced, so that the sines follow from a recurrence.
      double twiceCosine = 2 * Math.cos(2 * q[m] * r[0]);
      double sine = Math.sin(q[m] * r[0]);
      double previous = -sine;
      double integral = 0;
      for (double term : terms) {
        integral += term * sine;
        double next = twiceCosine * sine - previous;
        previous = sine;
        sine = next;
      }
      s[m] = 1 + integral / q[m];
    }
    return s;
  }
}
