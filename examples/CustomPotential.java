// A pair potential of your own is a lambda. This one is Born and Mayer's repulsion in rock salt.
//   fulgur script examples/CustomPotential.java

import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.Units;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.PairPotential;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;

public class CustomPotential {
  public static void main(String[] args) {
    PairPotential repulsion = r -> 1090 * Math.exp(-r / 0.321); // eV, with r in Å
    ForceField salt =
        ForceField.of(Units.METAL)
            .withPair("Na", "Cl", repulsion)
            .withShortRange(Cutoff.hard(4.0)) // nearest neighbours only
            .withCharge("Na", 1)
            .withCharge("Cl", -1)
            .withCoulomb(Wolf.of(Cutoff.stillingerWeber(2, 20.0)).withBondLength(2.8));

    System.out.println("lattice_constant,energy_per_ion_pair,pressure");
    for (int tenths = 54; tenths <= 59; tenths++) {
      double constant = tenths / 10.0;
      Structure crystal = Crystals.rockSalt(Species.of("Na"), Species.of("Cl"), constant);
      try (Simulation simulation = Simulation.on(Device.best(), crystal, salt)) {
        State state = simulation.state();
        double perPair = 2 * state.potentialEnergy() / crystal.atomCount();
        System.out.printf("%.1f,%.5f,%.0f%n", constant, perPair, state.pressure());
      }
    }
  }
}
