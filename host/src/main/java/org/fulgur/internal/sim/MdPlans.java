package org.fulgur.internal.sim;

import org.fulgur.Units;
import org.fulgur.internal.engine.MdPlan;
import org.fulgur.internal.engine.Ramp;
import org.fulgur.md.Dynamics;
import org.fulgur.md.Thermostat;

/** Turns a user's dynamics into an engine's plan. */
public final class MdPlans {
  private MdPlans() {}

  /** Returns the plan of a run of {@code steps} steps that begins at step {@code first}. */
  public static MdPlan of(Dynamics dynamics, Units units, int atoms, long first, long steps) {
    double dt = dynamics.timestep(units);
    double tau = dynamics.relaxationTime(units);
    MdPlan.Bath bath = dynamics.thermostat().map(MdPlans::bath).orElse(MdPlan.Bath.NONE);
    Ramp thermalEnergy = Ramp.constant(0);
    if (bath != MdPlan.Bath.NONE) {
      double from = units.boltzmannConstant() * dynamics.startTemperature();
      double to = units.boltzmannConstant() * dynamics.endTemperature();
      thermalEnergy = from == to ? Ramp.constant(from) : new Ramp(from, to, first, steps);
    }
    // Twenty couplings per τ are as good as one a step, and spare the device most reductions.
    int interval = (int) Math.max(1, Math.min(10, tau / dt / 20));
    long freedom = degreesOfFreedom(atoms, bath != MdPlan.Bath.LANGEVIN);
    return new MdPlan(dt, bath, thermalEnergy, tau, interval, freedom, maxMove(units));
  }

  /** Returns Nf. A single atom keeps all three. */
  public static long degreesOfFreedom(int atoms, boolean conservesMomentum) {
    return Math.max(3, 3L * atoms - (conservesMomentum ? 3 : 0));
  }

  /** Returns a move that no atom makes in one sound step. */
  static double maxMove(Units units) {
    return units == Units.METAL ? 1.0 : 0.5;
  }

  private static MdPlan.Bath bath(Thermostat thermostat) {
    return switch (thermostat) {
      case RESCALING -> MdPlan.Bath.RESCALING;
      case LANGEVIN -> MdPlan.Bath.LANGEVIN;
    };
  }
}
