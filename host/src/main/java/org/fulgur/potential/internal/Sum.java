package org.fulgur.potential.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.fulgur.cutoff.internal.Calculus;
import org.fulgur.potential.PairPotential;

/** A sum of pair potentials. */
public final class Sum implements PairPotential {
  private final PairPotential[] terms;
  private final boolean markedCoulomb;

  /** Creates the sum. */
  public Sum(List<PairPotential> terms) {
    this(terms, false);
  }

  /**
   * Creates the sum, and says whether it holds the Coulomb term though none of its terms says so.
   */
  public Sum(List<PairPotential> terms, boolean markedCoulomb) {
    this.terms = terms.toArray(new PairPotential[0]);
    this.markedCoulomb = markedCoulomb;
  }

  List<PairPotential> terms() {
    return List.of(terms);
  }

  @Override
  public double value(double r) {
    double sum = 0;
    for (PairPotential term : terms) {
      sum += term.value(r);
    }
    return sum;
  }

  @Override
  public double slope(double r) {
    double sum = 0;
    for (PairPotential term : terms) {
      sum += term.slope(r);
    }
    return sum;
  }

  @Override
  public double[] derivatives(double r, int order) {
    double[] sum = Calculus.zeros(order);
    for (PairPotential term : terms) {
      double[] derivatives = term.derivatives(r, order);
      Arrays.setAll(sum, n -> sum[n] + derivatives[n]);
    }
    return sum;
  }

  @Override
  public List<Double> breaks() {
    return Calculus.breaks(Arrays.stream(terms).flatMap(term -> term.breaks().stream()), range());
  }

  @Override
  public double range() {
    return Arrays.stream(terms).mapToDouble(PairPotential::range).max().orElse(0);
  }

  @Override
  public boolean includesCoulomb() {
    return markedCoulomb || Arrays.stream(terms).anyMatch(PairPotential::includesCoulomb);
  }

  @Override
  public String description() {
    return Arrays.stream(terms)
        .map(PairPotential::description)
        .collect(Collectors.joining(" + ", "", markedCoulomb ? ", Coulomb included" : ""));
  }
}
