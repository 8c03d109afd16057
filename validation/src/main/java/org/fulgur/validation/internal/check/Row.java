package org.fulgur.validation.internal.check;

/**
 * One measured error.
 *
 * @param name what was compared
 * @param error how far the device is from the reference
 * @param tolerance the largest error that passes
 * @param measure how the error is expressed
 */
public record Row(String name, double error, double tolerance, String measure) {
  /** Returns whether the error is within the tolerance, which one that is not a number never is. */
  public boolean passed() {
    return error <= tolerance;
  }

  /** Returns this row with some words added to its name. */
  Row named(String suffix) {
    return new Row(name + suffix, error, tolerance, measure);
  }
}
