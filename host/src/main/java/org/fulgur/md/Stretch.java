package org.fulgur.md;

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
}
