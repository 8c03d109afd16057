package org.fulgur.md;

/**
 * How a {@link Minimization} ended.
 *
 * @param outcome why it ended
 * @param steps how many it took
 * @param largestForce the length of the largest force on an atom
 */
public record Relaxation(Outcome outcome, long steps, double largestForce) {
  /** Why a minimisation ends. */
  public enum Outcome {
    /** It is within the tolerance. */
    CONVERGED,
    /** The forces fall no further, because of rounding or of a pair at a step in its force. */
    STALLED,
    /** It has taken all its steps. */
    OUT_OF_STEPS,
    /** It was asked to stop. */
    STOPPED
  }

  /** Returns whether the forces, and the pressure of a free cell, are within the tolerance. */
  public boolean converged() {
    return outcome == Outcome.CONVERGED;
  }
}
