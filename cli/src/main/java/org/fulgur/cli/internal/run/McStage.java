package org.fulgur.cli.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.fulgur.Simulation;
import org.fulgur.mc.Acceptance;
import org.fulgur.mc.MonteCarlo;

/** A stage of Metropolis Monte Carlo, whose steps are sweeps. */
public record McStage(String label, MonteCarlo sampling, long steps) implements Stage {

  @Override
  public boolean isExtensible() {
    return sampling.startTemperature() == sampling.endTemperature();
  }

  @Override
  public void begin(Simulation simulation, Consumer<String> notices) {
    // A run of no sweeps lets the first state show the bath's temperature and the sampled energy.
    simulation.run(sampling, 0);
  }

  @Override
  public boolean run(Simulation simulation, long done) {
    return simulation.run(sampling, steps, done);
  }

  @Override
  public void summarize(Simulation simulation, Map<String, Object> summary) {
    Acceptance counted = simulation.acceptance().orElseThrow();
    Map<String, Object> acceptance = new LinkedHashMap<>();
    acceptance.put("sweeps", counted.sweeps());
    acceptance.put("equilibrated", counted.equilibrated());
    acceptance.put("moves", counted.moves());
    acceptance.put("moves_by_species", counted.movesBySpecies());
    acceptance.put("step_sizes", counted.stepSizes());
    counted.volumeMoves().ifPresent(share -> acceptance.put("volume_moves", share));
    counted.blocks().ifPresent(share -> acceptance.put("blocks", share));
    counted.blockLength().ifPresent(length -> acceptance.put("block_length", length));
    acceptance.put("squared_displacement", counted.squaredDisplacement());
    summary.put("acceptance", acceptance);
  }
}
