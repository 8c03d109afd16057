package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.analysis.Average;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.io.Structures;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Mixtures;
import org.fulgur.structure.Structure;
import org.fulgur.validation.internal.bench.Lammps;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a barostat samples, with its default settings, against statistical mechanics and LAMMPS. */
@Tag("long")
class NptEnsembleTest {
  private static final String PEDONE =
      """
      units metal
      atom_style charge
      read_data melt.data
      set type %1$s charge 2.4
      set type %2$s charge -1.2
      pair_style hybrid/overlay coul/dsf 0.25 8 morse 5.5 mie/cut 5.5
      pair_coeff * * coul/dsf
      pair_coeff 1 2 morse 0.340554 2.0067 2.1
      pair_coeff %2$s %2$s morse 0.042395 1.379316 3.618701
      # Mie with the exponents 12 and 0 is C/r^12 and a constant.
      pair_coeff 1 2 mie/cut 1 1 12 0
      pair_coeff %2$s %2$s mie/cut 1 $(22^(1/12)) 12 0
      neighbor 1 bin
      neigh_modify delay 0 every 1 check yes
      timestep 0.002
      fix 1 all npt temp 6000 6000 0.1 iso 1e5 1e5 0.5
      run 1000
      fix 2 all print 20 "$(density)" file density.txt screen no title ""
      run 10000
      """;

  /** Between two pressures, ⟨δV²⟩ = −kT ∂⟨V⟩/∂P. */
  @Test
  void aSolidFluctuatesAsItsCompressibilityDemands() {
    double[] low = volumes(4);
    double[] high = volumes(6);
    double variance = (StatUtils.variance(low) + StatUtils.variance(high)) / 2;
    double response = 0.5 * (StatUtils.mean(low) - StatUtils.mean(high)) / 2;
    assertThat(variance / response).isCloseTo(1, within(0.1));
  }

  private static double[] volumes(double pressure) {
    DoubleStream.Builder volumes = DoubleStream.builder();
    try (Simulation simulation =
        Simulation.on(
            Device.named("java"),
            CellDynamicsTest.fcc(1.55, 2),
            CellDynamicsTest.ARGON.withShortRange(Cutoff.polynomial(3, 1.8)))) {
      simulation.run(Dynamics.npt(0.5, pressure), 5000);
      simulation.every(100, state -> volumes.add(state.volume()));
      simulation.run(Dynamics.npt(0.5, pressure), 600_000);
    }
    return volumes.build().toArray();
  }

  @Test
  void aHotMeltHasTheDensityThatLammpsFinds(@TempDir Path folder)
      throws IOException, InterruptedException {
    assumeTrue(Lammps.installed(), "lmp is not installed");
    Dynamics npt = Dynamics.npt(6000, 1e5).timestep(0.002);
    Structure start = Mixtures.random(Map.of("SiO2", 1.0), 240, 2.6, 1);
    DoubleStream.Builder densities = DoubleStream.builder();
    try (Simulation simulation =
        Simulation.on(Rig.CPU_MIXED.device(), start, ForceFields.named("pedone"))) {
      simulation.run(npt, 4000);
      Structures.write(folder.resolve("melt.data"), simulation.structure());
      simulation.every(20, state -> densities.add(state.density()));
      simulation.run(npt, 30_000);
    }
    int silicon = start.species().get(0).name().equals("Si") ? 1 : 2;
    Average theirs = Average.of(lammps(folder, PEDONE.formatted(silicon, 3 - silicon)));
    Average ours = Average.of(densities.build().toArray());
    double error = Math.hypot(ours.error(), theirs.error());
    assertThat(error).isLessThan(0.01 * theirs.mean());
    assertThat(ours.mean()).isCloseTo(theirs.mean(), within(3 * error));
  }

  private static double[] lammps(Path folder, String script)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve("in.npt"), script);
    Process lmp =
        new ProcessBuilder("lmp", "-in", "in.npt", "-screen", "none")
            .directory(folder.toFile())
            .start();
    try {
      assertThat(lmp.waitFor(5, TimeUnit.MINUTES) && lmp.exitValue() == 0)
          .as("%s", Files.readString(folder.resolve("log.lammps")))
          .isTrue();
    } finally {
      lmp.destroyForcibly();
    }
    String[] words = Files.readString(folder.resolve("density.txt")).strip().split("\\s+");
    return Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
  }
}
