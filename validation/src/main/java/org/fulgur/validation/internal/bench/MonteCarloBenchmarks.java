package org.fulgur.validation.internal.bench;

import java.util.List;
import org.fulgur.Simulation;
import org.fulgur.mc.Acceptance;
import org.fulgur.mc.MonteCarlo;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;

/** Monte Carlo of the standard melt: the cost of a sweep, and what exact blocks gain. */
final class MonteCarloBenchmarks {
  private static final double TEMPERATURE = 3580;

  /** The sizes settle within a few sweeps, since a sweep has hundreds of moves. */
  private static final int EQUILIBRATION = 10;

  private static final MonteCarlo PLAIN = MonteCarlo.nvt(TEMPERATURE).equilibration(EQUILIBRATION);

  private MonteCarloBenchmarks() {}

  static void sweep(Bench bench) {
    Workload melt = Workload.melt(2);
    bench.heading("a Monte Carlo sweep against an MD step, %,d atoms", melt.atomCount());
    try (Simulation dynamics = melt.open(bench.device());
        Simulation sampling = melt.open(bench.device())) {
      Contender sweeps = Contender.timing(melt.atomCount(), count -> sampling.run(PLAIN, count));
      Race race = bench.race(List.of(melt.contender(dynamics), sweeps));
      bench.line("MD", "%s", race.describeRate(0));
      bench.line("Monte Carlo", "%.3f million trial moves/s", race.rate(1) / 1e6);
      bench.line("MD steps per sweep", "%s", race.describeRatio(0, 1));
    }
  }

  static void exact(Bench bench) {
    Workload melt = Workload.melt(1);
    for (Structure atoms :
        List.of(smallMelt(bench, melt), melt.structure(), Workload.melt(2).structure())) {
      bench.heading("exact blocks against Ewald on every move, %,d atoms", atoms.atomCount());
      ForceField ewald = melt.field().withCoulomb(Ewald.of(PLAIN.accuracy()));
      try (Simulation everyMove = Simulation.on(bench.device(), atoms, ewald);
          Simulation blocks = Simulation.on(bench.device(), atoms, melt.field())) {
        Race race =
            Race.of(
                List.of(travelling(everyMove, PLAIN), travelling(blocks, PLAIN.exact(true))),
                bench.rounds(),
                bench.seconds(),
                1);
        Acceptance accepted = blocks.acceptance().orElseThrow();
        bench.line("Ewald on every move", "%.0f Å² of accepted moves/s", race.rate(0));
        bench.line("exact blocks", "%.0f Å² of accepted moves/s", race.rate(1));
        bench.line(
            "blocks",
            "%.0f trial moves each, %.0f %% accepted",
            accepted.blockLength().orElseThrow(),
            100 * accepted.blocks().orElseThrow());
        bench.line("gain", "%s", race.describeRatio(1, 0));
      }
    }
  }

  private static Structure smallMelt(Bench bench, Workload melt) {
    Structure crystal = Crystals.cristobalite().replicate(2, 2, 4).withDensity(2.37);
    try (Simulation simulation = Simulation.on(bench.device(), crystal, melt.field())) {
      simulation.run(Dynamics.nvt(8000, TEMPERATURE).timestep(0.0016), 3000);
      return simulation.structure();
    }
  }

  /** Equilibrates, and returns a contender whose work is the squared length of accepted moves. */
  private static Contender travelling(Simulation simulation, MonteCarlo sampling) {
    simulation.run(sampling, EQUILIBRATION);
    Contender sweeps = Contender.timing(1, count -> simulation.run(sampling, count));
    return count -> {
      double seconds = sweeps.run(count).seconds();
      return new Contender.Lap(
          simulation.acceptance().orElseThrow().squaredDisplacement(), seconds);
    };
  }
}
