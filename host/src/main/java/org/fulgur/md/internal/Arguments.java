package org.fulgur.md.internal;

import org.fulgur.InputException;

/** Refuses numbers that no description can have. */
public final class Arguments {
  private Arguments() {}

  /** Returns a value unless it is NaN or infinite. */
  public static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("The " + what + " is " + value + ". Give a finite number.");
    }
    return value;
  }

  /** Returns a value if it is finite and above 0. */
  public static double positive(String what, double value) {
    if (!Double.isFinite(value) || value <= 0) {
      throw new InputException("The " + what + " is " + value + ". Give a number above 0.");
    }
    return value;
  }
}
