package org.fulgur;

/** The unit systems, which are those of LAMMPS with the same names. */
public enum Units {
  /** Å, eV, ps, g/mol, K, bar and the elementary charge; densities in g/cm³. */
  METAL(14.3996454784, 8.617333262e-5, 1.602176634e6, 10 / (6.02214076e4 * 1.602176634)),
  /** Reduced units, in which every constant is 1. */
  LJ(1, 1, 1, 1);

  private final double coulomb;
  private final double boltzmann;
  private final double pressure;
  private final double kinetic;

  Units(double coulomb, double boltzmann, double pressure, double kinetic) {
    this.coulomb = coulomb;
    this.boltzmann = boltzmann;
    this.pressure = pressure;
    this.kinetic = kinetic;
  }

  /** Returns the energy of two unit charges at unit distance. */
  public double coulombConstant() {
    return coulomb;
  }

  /** Returns Boltzmann's constant. */
  public double boltzmannConstant() {
    return boltzmann;
  }

  /** Returns the pressure of one unit of energy per unit of volume. */
  public double pressurePerEnergyDensity() {
    return pressure;
  }

  /** Returns the energy of one unit of mass times a squared unit of velocity. */
  public double energyPerMassVelocitySquared() {
    return kinetic;
  }
}
