package org.fulgur.internal.sim;

/**
 * What a simulation counts on the host. Time is reckoned from the last change of the time step, so
 * its bits do not depend on how steps are split.
 *
 * @param step the steps taken in all runs
 * @param runStart the step at which the latest run began
 * @param clockStep the step from which {@code timestep} has been in use
 * @param clockTime the time at that step
 * @param timestep of the latest run
 * @param degreesOfFreedom of the latest run
 * @param earlierHeat what thermostats added before the engine was last loaded, and all work done
 *     through the cell
 */
public record Ledger(
    long step,
    long runStart,
    long clockStep,
    double clockTime,
    double timestep,
    long degreesOfFreedom,
    double earlierHeat) {

  /** Returns the ledger before the first step. */
  public static Ledger start(int atoms) {
    return new Ledger(0, 0, 0, 0, 0, MdPlans.degreesOfFreedom(atoms, true), 0);
  }

  /** Returns the time at the present step. */
  public double time() {
    return clockTime + (step - clockStep) * timestep;
  }

  /** Returns the ledger for a run that began at step {@code first}. */
  public Ledger inRun(long first, double dt, long freedom) {
    return dt == timestep
        ? new Ledger(step, first, clockStep, clockTime, dt, freedom, earlierHeat)
        : new Ledger(step, first, step, time(), dt, freedom, earlierHeat);
  }

  /** Returns the ledger at another step of the same run. */
  public Ledger at(long other) {
    return new Ledger(
        other, runStart, clockStep, clockTime, timestep, degreesOfFreedom, earlierHeat);
  }

  /** Returns the ledger with another total of heat and work. */
  public Ledger withEarlierHeat(double heat) {
    return new Ledger(step, runStart, clockStep, clockTime, timestep, degreesOfFreedom, heat);
  }

  /** Returns the ledger after it has taken over the heat that an engine had counted. */
  public Ledger plusHeat(double heat) {
    return new Ledger(
        step, runStart, clockStep, clockTime, timestep, degreesOfFreedom, earlierHeat + heat);
  }
}
