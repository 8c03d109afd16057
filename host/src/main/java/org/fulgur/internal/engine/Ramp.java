package org.fulgur.internal.engine;

/** A value that goes linearly from {@code from} at {@code firstStep} to {@code to}. */
public record Ramp(double from, double to, long firstStep, long steps) {
  /** Returns a value that never changes. */
  public static Ramp constant(double value) {
    return new Ramp(value, value, 0, 1);
  }

  /** Returns the value at a step. */
  public double at(long step) {
    return from + (to - from) * (step - firstStep) / (double) Math.max(1, steps);
  }
}
