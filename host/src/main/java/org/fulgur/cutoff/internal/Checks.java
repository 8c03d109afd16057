package org.fulgur.cutoff.internal;

import org.fulgur.InputException;

/** Refusals of numbers that a user gave. Each check returns the number that passed. */
public final class Checks {
  private Checks() {}

  /** Refuses NaN and infinity; {@code what} starts the sentence. */
  public static double finite(String what, double value) {
    return require(Double.isFinite(value), what, value, "a finite number");
  }

  /** Refuses all but finite numbers above 0. */
  public static double positive(String what, double value) {
    return require(Double.isFinite(value) && value > 0, what, value, "a finite number above 0");
  }

  /** Refuses all but finite numbers from 0 on. */
  public static double notNegative(String what, double value) {
    return require(Double.isFinite(value) && value >= 0, what, value, "a finite number, 0 or more");
  }

  private static double require(boolean passes, String what, double value, String wanted) {
    if (!passes) {
      throw new InputException(what + " is " + value + ". Give " + wanted + ".");
    }
    return value;
  }
}
