package org.fulgur;

import java.util.List;
import org.fulgur.structure.Structure;

/**
 * The motion has blown up. The simulation is back at the last good step, and can be read there or
 * run again with other settings.
 */
public final class BlowUpException extends FulgurException {
  private static final long serialVersionUID = 1L;

  private final long step;
  private final double time;
  private final transient List<Integer> atoms;
  private final transient Structure lastGoodFrame;

  BlowUpException(String message, long step, double time, List<Integer> atoms, Structure frame) {
    super(message);
    this.step = step;
    this.time = time;
    this.atoms = List.copyOf(atoms);
    this.lastGoodFrame = frame;
  }

  /** Returns the last good step: before the failure, and before a collision that led to it. */
  public long step() {
    return step;
  }

  /** Returns the time at {@link #step()}. */
  public double time() {
    return time;
  }

  /**
   * Returns the index of the atom that ran away, then of its nearest neighbour if it has one. It is
   * empty if the cell ran away.
   */
  public List<Integer> atoms() {
    return atoms;
  }

  /** Returns the atoms at {@link #step()}, with their velocities. */
  public Structure lastGoodFrame() {
    return lastGoodFrame;
  }
}
