package org.fulgur.internal.engine;

/** Every purpose that random numbers serve. A code never changes: runs must repeat. */
public enum Stream {
  /** The velocities drawn at the start. */
  VELOCITIES(1),
  /** The Langevin thermostat's noise. */
  LANGEVIN(2),
  /** The barostat's noise. */
  BAROSTAT(16),
  /** The rescaling thermostat's noise. */
  RESCALING(3);

  private final int code;

  Stream(int code) {
    this.code = code;
  }

  /** Returns the stream's word in the counter of {@link Philox}. */
  public int code() {
    return code;
  }
}
