package org.fulgur.internal.jvm;

import java.util.Arrays;
import org.fulgur.structure.Cell;

/** Engines take cells of either handedness, while a {@link Cell} is right-handed. */
public final class Handedness {
  private Handedness() {}

  /** Returns 1 for right-handed vectors and −1 for left-handed ones. */
  public static int sign(double[] v) {
    double volume =
        v[0] * (v[4] * v[8] - v[5] * v[7])
            + v[1] * (v[5] * v[6] - v[3] * v[8])
            + v[2] * (v[3] * v[7] - v[4] * v[6]);
    return volume < 0 ? -1 : 1;
  }

  /** Returns the vectors times their {@link #sign}, which span the same lattice. */
  public static Cell rightHanded(double[] vectors) {
    int sign = sign(vectors);
    return Cell.of(Arrays.stream(vectors).map(v -> sign * v).toArray());
  }
}
