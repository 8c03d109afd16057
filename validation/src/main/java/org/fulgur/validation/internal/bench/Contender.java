package org.fulgur.validation.internal.bench;

import java.util.function.IntConsumer;

/** Something whose speed is measured. */
public interface Contender {
  /**
   * A stretch of work.
   *
   * @param work how much was done, as in atom-steps
   * @param seconds the wall time that it took
   */
  record Lap(double work, double seconds) {
    /** Returns the work per second. */
    public double rate() {
      return work / seconds;
    }
  }

  /** Takes so many steps. */
  Lap run(int steps);

  /** Returns a contender that is timed by this process's clock. */
  static Contender timing(double workPerStep, IntConsumer stepper) {
    return steps -> {
      long start = System.nanoTime();
      stepper.accept(steps);
      return new Lap(workPerStep * steps, (System.nanoTime() - start) * 1e-9);
    };
  }
}
