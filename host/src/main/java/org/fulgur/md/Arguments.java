package org.fulgur.md;

import org.fulgur.InputException;

/** Refuses numbers that no description can have. */
final class Arguments {
  private Arguments() {}

  static double finite(String what, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException("The " + what + " is " + value + ". Give a finite number.");
    }
    return value;
  }

  static double positive(String what, double value) {
    if (!Double.isFinite(value) || value <= 0) {
      throw new InputException("The " + what + " is " + value + ". Give a number above 0.");
    }
    return value;
  }
}
