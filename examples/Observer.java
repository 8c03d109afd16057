// An observer sees the state every so many steps. This one follows how far the atoms have strayed
// from their sites while argon is heated, and ends the run once the crystal has melted.
//   fulgur script examples/Observer.java

import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.Units;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Pairs;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;

public class Observer {
  public static void main(String[] args) {
    Structure crystal = Crystals.fcc(Species.of("Ar"), 5.5).replicate(3, 3, 3);
    ForceField argon =
        ForceField.of(Units.METAL)
            .withPair("Ar", "Ar", Pairs.lennardJones(0.0104, 3.4))
            .withShortRange(Cutoff.polynomial(3, 8.0));

    try (Simulation simulation = Simulation.on(Device.best(), crystal, argon)) {
      System.out.println("step,temperature,rms_displacement");
      simulation.every(
          200,
          state -> {
            double strayed = rmsDisplacement(crystal, state.structure());
            System.out.printf("%d,%.1f,%.3f%n", state.step(), state.temperature(), strayed);
            if (strayed > 3) {
              simulation.requestStop();
            }
          });
      simulation.run(Dynamics.nvt(20, 300).timestep(0.01), 10_000);
    }
  }

  // Positions are unwrapped, so crossing a face of the cell needs no care.
  static double rmsDisplacement(Structure before, Structure after) {
    double[] from = before.positions();
    double[] to = after.positions();
    double sum = 0;
    for (int k = 0; k < from.length; k++) {
      sum += (to[k] - from[k]) * (to[k] - from[k]);
    }
    return Math.sqrt(sum / before.atomCount());
  }
}
