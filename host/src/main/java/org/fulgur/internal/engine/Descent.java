package org.fulgur.internal.engine;

/**
 * What a minimiser does with an engine's atoms. Each atom has a heading u, a velocity of unit mass
 * that is apart from its real one. Headings are no part of a continuation.
 */
public interface Descent {
  /**
   * Sums over all atoms.
   *
   * @param power Σ f · u
   * @param heading2 Σ u²
   * @param force2 Σ f²
   * @param unsettled the number of atoms whose force is above the tolerance
   */
  record Sums(double power, double heading2, double force2, double unsettled) {}

  /**
   * One move. The heading becomes u′ = keep u + push f, shortened so that time |u′| is at most the
   * limit, and the atom moves by time u′ − back u.
   */
  record Move(double keep, double push, double time, double back, double limit) {}

  /** Replaces the headings. This comes before any other call. */
  void setHeadings(double[] headings);

  /** Returns the headings. */
  double[] headings();

  /** Returns the sums at the present positions. */
  Sums sums(double tolerance);

  /** Moves the atoms. */
  void move(Move move);
}
