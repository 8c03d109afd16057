// A cutoff function of your own, against two built-in ones: how well does each conserve the energy
// of a Lennard-Jones liquid?
//   fulgur script examples/CustomCutoff.java

import java.util.DoubleSummaryStatistics;
import java.util.List;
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

public class CustomCutoff {
  public static void main(String[] args) {
    // x goes from 0 at the inner radius to 1 at the cutoff.
    Cutoff smoothstep = Cutoff.custom("smoothstep", 2.5, x -> 1 - x * x * (3 - 2 * x)).withInner(2);
    Structure crystal = Crystals.fcc(new Species("A", 1), 1.7).replicate(3, 3, 3);
    ForceField liquid = ForceField.of(Units.LJ).withPair("A", "A", Pairs.lennardJones(1, 1));

    System.out.println("cutoff,lattice_energy_per_atom,range_of_total_energy");
    for (Cutoff cutoff : List.of(smoothstep, Cutoff.hard(2.5), Cutoff.polynomial(3, 2.5))) {
      ForceField field = liquid.withShortRange(cutoff);
      try (Simulation simulation = Simulation.on(Device.best(), crystal, field)) {
        double lattice = simulation.state().potentialEnergy() / crystal.atomCount();
        var totals = new DoubleSummaryStatistics();
        simulation.every(10, state -> totals.accept(state.totalEnergy()));
        simulation.run(Dynamics.nve().initialTemperature(2.5).timestep(0.002), 1000);
        double range = totals.getMax() - totals.getMin();
        System.out.printf("%s,%.6f,%.4f%n", cutoff.name(), lattice, range);
      }
    }
  }
}
