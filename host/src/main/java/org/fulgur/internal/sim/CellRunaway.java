package org.fulgur.internal.sim;

/** A report that the cell is out of control. The engine is sound, and at the report's step. */
public final class CellRunaway extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CellRunaway(long step, String cause) {
    super("The cell ran away at step " + step + ": " + cause);
  }
}
