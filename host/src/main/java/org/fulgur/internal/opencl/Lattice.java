package org.fulgur.internal.opencl;

import org.fulgur.InputException;
import org.fulgur.internal.engine.ShortBasis;

/** The basis that the device works in. However skewed the user's cell is, columns stay compact. */
final class Lattice extends ShortBasis {
  /** Fixed-point steps per unit of length. */
  static final double FIXED_ONE = 0x1p40;

  private static final double LONGEST = 1e6;

  Lattice(double[] cell) {
    super(cell);
    if (!(vector(2).getNorm() <= LONGEST)) {
      throw new InputException(
          "the cell is longer than 1e6, the limit on OpenCL devices. Take away some vacuum.");
    }
  }

  static long fixed(double length) {
    return Math.round(length * FIXED_ONE);
  }
}
