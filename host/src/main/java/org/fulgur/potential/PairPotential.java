package org.fulgur.potential;

import org.fulgur.cutoff.Cutoff;
import org.fulgur.cutoff.DistanceFunction;
import org.fulgur.potential.internal.TruncatedPair;

/**
 * The energy of two atoms as a function of their distance. {@link Pairs} has the usual forms, and
 * any lambda is one too:
 *
 * <pre>{@code
 * PairPotential yukawa = r -> 2.0 * Math.exp(-1.5 * r) / r;
 * }</pre>
 */
@FunctionalInterface
public interface PairPotential extends DistanceFunction {
  /** Returns the sum of this potential and another. */
  default PairPotential plus(PairPotential other) {
    return Pairs.sum(this, other);
  }

  /**
   * Returns this potential after a truncation. In a force field it keeps that truncation, whatever
   * the other pairs have.
   */
  default PairPotential truncated(Cutoff cutoff) {
    return new TruncatedPair(this, cutoff);
  }

  /** Returns whether this energy holds the Coulomb term already, as some tables do. */
  default boolean includesCoulomb() {
    return false;
  }

  /** Returns the form and its parameters, for reports. */
  default String description() {
    return "user function";
  }
}
