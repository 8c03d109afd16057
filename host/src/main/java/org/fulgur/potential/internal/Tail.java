package org.fulgur.potential.internal;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.fulgur.InputException;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.PairPotential;

/**
 * The tail correction of one ordered pair of atoms in a uniform fluid, times the volume.
 *
 * @param energy 2π ∫ r² (U − Ut) dr, where Ut is the truncated energy
 * @param virial −(2π/3) ∫ r³ (U′ − Ut′) dr, without an impulse at a hard cutoff
 */
record Tail(double energy, double virial) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24);
  private static final int MAX_DOUBLINGS = 300;

  /** Integrates what truncation took from a pair, or refuses a pair that has no such integral. */
  static Tail of(String label, TruncatedPair pair) {
    if (endsEarly(pair.whole())) {
      throw new InputException(
          "A tail correction needs the energy of "
              + label
              + " at all distances, but it holds a table or a term that is truncated already. Give"
              + " it as a formula with one truncation, or leave the correction out.");
    }
    double from = untouchedBelow(pair.cutoff());
    if (from == 0) {
      throw new InputException(
          "A tail correction assumes g(r) = 1 wherever the energy is changed, but "
              + pair.cutoff()
              + " changes that of "
              + label
              + " at every distance. Choose hard or a truncation with an inner radius, or leave"
              + " the correction out.");
    }
    NavigableSet<Double> breaks = new TreeSet<>(pair.breaks());
    breaks.addAll(pair.whole().breaks());
    UnivariateFunction removed = r -> r * r * (pair.whole().value(r) - pair.value(r));
    double integral = 0;
    double jumps = 0;
    for (double to : breaks.tailSet(from, true)) {
      jumps += to * (removed.value(Math.nextUp(to)) - removed.value(Math.nextDown(to)));
      while (from < to) {
        double end = Math.min(to, 2 * from);
        integral += integrate(removed, from, end);
        from = end;
      }
    }
    double energy = 2 * Math.PI * (integral + toInfinity(label, removed, from));
    // By parts, the virial is the energy plus a term from each jump, such as a hard cutoff's.
    return new Tail(energy, energy + 2 * Math.PI / 3 * jumps);
  }

  private static boolean endsEarly(PairPotential potential) {
    return potential instanceof Sum sum
        ? sum.terms().stream().anyMatch(Tail::endsEarly)
        : Double.isFinite(potential.range());
  }

  /** Returns the distance below which the energy is left as it is; 0 if it changes everywhere. */
  private static double untouchedBelow(Cutoff cutoff) {
    if (cutoff.equals(Cutoff.hard(cutoff.radius()))) {
      return cutoff.radius();
    }
    return cutoff.smoothing().isPresent() ? 0 : cutoff.inner().orElse(0);
  }

  private static double toInfinity(String label, UnivariateFunction function, double from) {
    double sum = 0;
    for (int i = 0; i < MAX_DOUBLINGS; i++) {
      double part = integrate(function, Math.scalb(from, i), Math.scalb(from, i + 1));
      sum += part;
      if (Double.isFinite(sum) && Math.abs(part) <= 1e-16 * Math.abs(sum)) {
        return sum;
      }
    }
    throw new InputException(
        "The tail correction of "
            + label
            + " does not converge: the energy must fall clearly faster than 1/r³. Leave the"
            + " correction out.");
  }

  private static double integrate(UnivariateFunction function, double from, double to) {
    double half = (to - from) / 2;
    return half * RULE.integrate(t -> function.value(from + half * (t + 1)));
  }
}
