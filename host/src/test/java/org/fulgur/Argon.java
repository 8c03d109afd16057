package org.fulgur;

import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Pairs;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;

/** A small, quick system for tests of the facade. */
final class Argon {
  static final Device JAVA = Device.named("java");
  static final Structure CRYSTAL = Crystals.fcc(Species.of("Ar"), 5.3).replicate(2, 2, 2);
  static final ForceField FIELD =
      ForceField.of(Units.METAL)
          .withPair("Ar", "Ar", Pairs.lennardJones(0.0103, 3.4))
          .withShortRange(Cutoff.shiftedForce(7));

  private Argon() {}

  static Simulation open() {
    return open(CRYSTAL);
  }

  static Simulation open(Structure structure) {
    return Simulation.on(JAVA, structure, FIELD);
  }
}
