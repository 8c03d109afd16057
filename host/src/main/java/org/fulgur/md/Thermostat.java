package org.fulgur.md;

/** The ways to couple a system to a heat bath. Both sample the canonical ensemble. */
public enum Thermostat {
  /**
   * Stochastic velocity rescaling (Bussi, Donadio and Parrinello 2007). One factor scales all
   * velocities, so diffusion is hardly disturbed and a total momentum of zero stays zero.
   */
  RESCALING,
  /**
   * Langevin dynamics with the friction 1/τ, split as BAOAB (Leimkuhler and Matthews 2013). Each
   * atom has its own noise, which spreads heat quickly and slows diffusion.
   */
  LANGEVIN
}
