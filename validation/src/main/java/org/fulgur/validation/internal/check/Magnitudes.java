package org.fulgur.validation.internal.check;

import org.fulgur.internal.engine.Configuration;
import org.fulgur.internal.engine.RadialFunction;
import org.fulgur.internal.engine.SystemSpec;
import org.fulgur.validation.internal.reference.PairSearch;

/**
 * The size of the terms of a sum, without their signs. It gives a relative error a scale where the
 * sum itself cancels, as the forces in a perfect crystal do.
 */
final class Magnitudes {
  private final int atoms;
  private double squaredForces;
  private double energies;
  private double virials;

  Magnitudes(SystemSpec system, Configuration configuration) {
    atoms = system.atomCount();
    RadialFunction coulomb = system.model().coulomb();
    PairSearch.forEach(
        configuration.cell(),
        configuration.positions(),
        system.model().cutoff(),
        pair -> {
          int[] types = system.types();
          add(system.model().shortRange(types[pair.i()], types[pair.j()]), 1, pair.distance());
          if (coulomb != null) {
            add(coulomb, system.charges()[pair.i()] * system.charges()[pair.j()], pair.distance());
          }
        });
  }

  private void add(RadialFunction function, double factor, double r) {
    double force = Math.abs(factor * function.slope(r));
    squaredForces += 2 * force * force;
    energies += Math.abs(factor * function.value(r));
    virials += r * force;
  }

  /** Returns the RMS force that the terms would give if their directions were random. */
  double force() {
    return Math.sqrt(squaredForces / atoms);
  }

  /** Returns Σ |u| over the terms. */
  double energy() {
    return energies;
  }

  /** Returns Σ r |f|/3 over the terms. */
  double virial() {
    return virials / 3;
  }
}
