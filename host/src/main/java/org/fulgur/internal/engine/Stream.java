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
  RESCALING(3),
  /** The offset and the order of colours of a Monte Carlo sweep. */
  BOARD(10),
  /** Monte Carlo moves of single atoms. */
  MOVES(11),
  /** The tests of blocks of moves. */
  BLOCKS(12),
  /** Monte Carlo moves of the volume. */
  VOLUME(13);

  private final int code;

  Stream(int code) {
    this.code = code;
  }

  /** Returns the stream's word in the counter of {@link Philox}. */
  public int code() {
    return code;
  }
}
