package org.fulgur;

import java.util.Arrays;

/**
 * A set of steps at which an observer is called. Triggers compose:
 *
 * <pre>{@code
 * Trigger.logarithmic(10).repeatedEvery(100_000).startingAt(50_000).or(Trigger.at(0));
 * }</pre>
 *
 * A trigger has no state. It tells its next step in advance, so the device runs freely until then.
 */
@FunctionalInterface
public interface Trigger {
  /** What {@link #next} returns when no step is left. */
  long NEVER = Long.MAX_VALUE;

  /** Returns the first step of the set that is not before {@code step}, or {@link #NEVER}. */
  long next(long step);

  /** Returns the steps 0, n, 2n, …. */
  static Trigger every(long n) {
    requireAtLeast(1, n, "interval");
    return step -> plus(step, Math.floorMod(-step, n));
  }

  /** Returns the given steps. */
  static Trigger at(long... steps) {
    long[] sorted = Arrays.stream(steps).sorted().toArray();
    return step -> {
      int found = Arrays.binarySearch(sorted, step);
      int index = found >= 0 ? found : -found - 1;
      return index < sorted.length ? sorted[index] : NEVER;
    };
  }

  /** Returns step 0 and the steps nearest to 10^(k/perDecade), for k = 0, 1, 2, …. */
  static Trigger logarithmic(int perDecade) {
    requireAtLeast(1, perDecade, "number of steps per decade");
    return step -> {
      if (step <= 0) {
        return 0;
      }
      for (long k = Math.max(0, (long) (perDecade * StrictMath.log10(step - 0.5))); ; k++) {
        long candidate = Math.round(StrictMath.pow(10, k / (double) perDecade));
        if (candidate >= step) {
          return candidate;
        }
      }
    };
  }

  /** Returns whether a step is in the set. */
  default boolean firesAt(long step) {
    return next(step) == step;
  }

  /** Returns the steps that are in either set. */
  default Trigger or(Trigger other) {
    return step -> Math.min(next(step), other.next(step));
  }

  /** Returns this set moved so that its step 0 falls on {@code first}. */
  default Trigger startingAt(long first) {
    requireAtLeast(0, first, "first step");
    return step -> plus(first, next(Math.max(0, step - first)));
  }

  /** Returns the steps of this set up to and including {@code last}. */
  default Trigger until(long last) {
    return step -> next(step) <= last ? next(step) : NEVER;
  }

  /** Returns the steps of this set below {@code period}, again and again with that period. */
  default Trigger repeatedEvery(long period) {
    requireAtLeast(1, period, "period");
    return step -> {
      long start = step - step % period;
      long next = next(step - start);
      if (next < period) {
        return plus(start, next);
      }
      return next(0) < period ? plus(plus(start, period), next(0)) : NEVER;
    };
  }

  private static long plus(long step, long more) {
    return more > NEVER - step ? NEVER : step + more;
  }

  private static void requireAtLeast(long least, long value, String what) {
    if (value < least) {
      throw new InputException("The " + what + " is " + value + ". Give " + least + " or more.");
    }
  }
}
