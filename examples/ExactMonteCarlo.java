// Monte Carlo of hot quartz that moves atoms by a cheap, short Wolf sum. The exact kind tests each
// block of moves against the Ewald energy, and so samples that.
//   fulgur script examples/ExactMonteCarlo.java

import java.util.stream.DoubleStream;
import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.analysis.Average;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.mc.Acceptance;
import org.fulgur.mc.MonteCarlo;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.ForceFields;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;

public class ExactMonteCarlo {
  public static void main(String[] args) {
    Structure quartz = Crystals.quartz().replicate(2, 2, 2);
    ForceField bks = ForceFields.bks().withCoulomb(Wolf.of(Cutoff.stillingerWeber(2, 5.5)));

    System.out.println("kind,energy_per_atom,error,accepted_moves,accepted_blocks");
    for (boolean exact : new boolean[] {false, true}) {
      MonteCarlo sampling = MonteCarlo.nvt(600).exact(exact).equilibration(60);
      try (Simulation simulation = Simulation.on(Device.best(), quartz, bks)) {
        simulation.run(sampling, sampling.equilibration());
        DoubleStream.Builder energies = DoubleStream.builder();
        simulation.every(1, state -> energies.add(state.potentialEnergy() / quartz.atomCount()));
        simulation.run(sampling, 140);

        Average energy = Average.of(energies.build().toArray());
        Acceptance accepted = simulation.acceptance().orElseThrow();
        System.out.printf(
            "%s,%.4f,%.4f,%.2f,%.2f%n",
            exact ? "exact" : "plain",
            energy.mean(),
            energy.error(),
            accepted.moves(),
            accepted.blocks().orElse(1));
      }
    }
  }
}
