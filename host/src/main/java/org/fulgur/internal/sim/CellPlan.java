package org.fulgur.internal.sim;

import org.fulgur.Units;
import org.fulgur.internal.engine.Ramp;
import org.fulgur.md.Axis;
import org.fulgur.md.Barostat;
import org.fulgur.md.Dynamics;
import org.fulgur.md.Stretch;
import org.jspecify.annotations.Nullable;

/**
 * How the cell changes in a run of molecular dynamics.
 *
 * @param interval the cell changes before the step from n when n is a multiple of this
 * @param mobility β dt/τ, per energy density; 0 without a barostat
 * @param pressure the barostat's, as an energy density
 * @param perAxis whether the free axes stretch separately
 * @param pulledAxis the axis under a set strain, or −1
 * @param length that axis's length, relative to the start of the run
 */
public record CellPlan(
    int interval, double mobility, Ramp pressure, boolean perAxis, int pulledAxis, Ramp length) {

  /** Couplings per τ. Each costs about a list build and a force evaluation. */
  private static final int PER_RELAXATION = 25;

  private static final int LONGEST_INTERVAL = 40;

  /** A set strain comes in jumps no larger than this, unless one step's is. */
  private static final double LARGEST_JUMP = 5e-4;

  /** Returns the plan of a run that begins at step {@code first}, or null for a fixed cell. */
  public static @Nullable CellPlan of(Dynamics dynamics, Units units, long first, long steps) {
    Barostat barostat = dynamics.barostat().orElse(null);
    Stretch stretch = dynamics.stretch().orElse(null);
    if (barostat == null && stretch == null) {
      return null;
    }
    double dt = dynamics.timestep(units);
    double interval = LONGEST_INTERVAL;
    double mobility = 0;
    Ramp pressure = Ramp.constant(0);
    if (barostat != null) {
      double tau = barostat.relaxationTime(units);
      double unit = units.pressurePerEnergyDensity();
      interval = Math.min(interval, Math.rint(tau / dt / PER_RELAXATION));
      mobility = barostat.compressibility(units) * unit * dt / tau;
      double from = barostat.startPressure() / unit;
      double to = barostat.endPressure() / unit;
      pressure = from == to ? Ramp.constant(from) : new Ramp(from, to, first, steps);
    }
    Ramp length = Ramp.constant(1);
    if (stretch != null) {
      length = new Ramp(1, 1 + stretch.strainAfter(steps, dt), first, steps);
      interval = Math.min(interval, LARGEST_JUMP / Math.abs(stretch.rate() * dt));
    }
    return new CellPlan(
        (int) Math.max(1, interval),
        mobility,
        pressure,
        barostat != null && barostat.isPerAxis(),
        stretch == null ? -1 : indexOf(stretch.axis()),
        length);
  }

  private static int indexOf(Axis axis) {
    return switch (axis) {
      case X -> 0;
      case Y -> 1;
      case Z -> 2;
    };
  }

  /** Returns whether the cell changes before the step from this one. */
  boolean actsAt(long step) {
    return step % interval == 0 || (pulledAxis >= 0 && step == length.firstStep());
  }

  /** Returns the next multiple of the interval. */
  long nextAfter(long step) {
    return step + interval - step % interval;
  }

  /** Returns the logarithm of the pulled axis's stretch up to the next change, or the run's end. */
  double pull(long step) {
    long until = Math.min(nextAfter(step), length.firstStep() + length.steps());
    return StrictMath.log(length.at(until) / length.at(step));
  }
}
