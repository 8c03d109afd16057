package org.fulgur.analysis;

import org.fulgur.structure.Cell;
import org.fulgur.structure.Structure;

/** One copy of a structure's arrays, with unwrapped positions as fractions of the cell vectors. */
record Snapshot(Cell cell, int[] types, double[] fractions) {
  static Snapshot of(Structure structure) {
    Cell cell = structure.cell();
    return new Snapshot(cell, structure.types(), cell.toFractional(structure.positions()));
  }
}
