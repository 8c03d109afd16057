package org.fulgur.md;

import org.fulgur.InputException;
import org.fulgur.md.internal.Arguments;

/**
 * Uniaxial strain at a constant engineering rate: the cell's extent along the axis is L₀ (1 + rate
 * t), where t counts from the start of the run. The sides stay fixed, unless the dynamics has a
 * {@link Barostat}, which then acts on them alone.
 *
 * @param axis the direction of the strain
 * @param rate strain per time, negative for compression; 0.001/ps is 10⁹/s
 */
public record Stretch(Axis axis, double rate) {
  /** Checks the rate. */
  public Stretch {
    Arguments.finite("strain rate", rate);
  }

  /**
   * Returns the strain at the end of a run.
   *
   * @throws InputException if no cell could follow, as when the rate was meant per second
   */
  public double strainAfter(long steps, double timestep) {
    if (Math.abs(rate * timestep) > 0.01) {
      throw new InputException(
          ("The strain rate " + rate + " is more than 1 % a step. In metal units it is per ps:")
              + " for 1e9/s, write 0.001.");
    }
    double strain = rate * timestep * steps;
    if (strain < -0.9) {
      throw new InputException(
          ("The run would end at a strain of " + (float) strain + ", which leaves little or")
              + " nothing of the cell. Shorten the run, or lower the strain rate.");
    }
    return strain;
  }
}
