package org.fulgur.internal.engine;

/**
 * How to take the velocity Verlet step that leads from step n to step n + 1.
 *
 * @param timestep dt
 * @param thermostat how the system is coupled to a bath
 * @param thermalEnergy the bath's kT; the step from n uses its value at n + 1
 * @param relaxationTime the thermostat's τ
 * @param couplingInterval the rescaling thermostat acts when n is a multiple of this
 * @param degreesOfFreedom Nf, at least 3
 * @param maxMove a longer move of one atom in one step is an {@link Instability}
 */
public record MdPlan(
    double timestep,
    Bath thermostat,
    Ramp thermalEnergy,
    double relaxationTime,
    int couplingInterval,
    long degreesOfFreedom,
    double maxMove) {

  /** The thermostats. Their random numbers are blocks of {@link Philox}. */
  public enum Bath {
    /** None: kick, drift, forces, kick. */
    NONE,
    /**
     * Stochastic velocity rescaling (Bussi, Donadio and Parrinello 2007) before the first kick.
     * With c = exp(−couplingInterval dt/τ) and e = (1 − c) kT/2, the kinetic energy K becomes
     * (√(cK) + R √e)² + S e, by a positive factor on all velocities; K = 0 is left alone. R is the
     * first normal of block 0 of {@link Stream#RESCALING}. S is twice a gamma variate of shape (Nf
     * − 1)/2 by Marsaglia and Tsang's method, whose attempt k = 1, 2, … takes the first normal and
     * the third uniform of block k.
     */
    RESCALING,
    /**
     * BAOAB (Leimkuhler and Matthews 2013). Between the two half drifts v becomes c v + √((1 − c²)
     * kT/m) ξ, with c = exp(−dt/τ) and ξ the first three normals of the block of {@link
     * Stream#LANGEVIN} whose index is the atom's.
     */
    LANGEVIN
  }
}
