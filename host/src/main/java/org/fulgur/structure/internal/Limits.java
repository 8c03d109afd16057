package org.fulgur.structure.internal;

import java.util.Locale;
import org.fulgur.InputException;
import org.fulgur.structure.Structure;

/** Refuses sizes before anything is allocated for them. */
public final class Limits {
  private Limits() {}

  /** Returns a number of atoms if it is within the limit and fits in the heap. */
  public static int atoms(double atoms, long bytesPerAtom) {
    if (!(atoms >= 1 && atoms <= Structure.MAX_ATOMS)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%.0f atoms are outside the limit of 1 to %d.",
              atoms,
              Structure.MAX_ATOMS));
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (atoms * (double) bytesPerAtom > (double) heap) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%.0f atoms do not fit in Java's heap of %d MB. Use fewer atoms or raise -Xmx.",
              atoms,
              heap >> 20));
    }
    return (int) atoms;
  }
}
