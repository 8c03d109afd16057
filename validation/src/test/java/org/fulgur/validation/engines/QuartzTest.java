package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.fulgur.Checkpoint;
import org.fulgur.Simulation;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.md.Barostat;
import org.fulgur.md.Dynamics;
import org.fulgur.md.ElasticConstants;
import org.fulgur.md.Minimization;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Crystals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** BKS quartz under the Ewald sum, with the short range shifted at 10 Å. */
class QuartzTest {
  private static final ForceField BKS =
      ForceFields.bks().withShortRange(Cutoff.shiftedPotential(10)).withCoulomb(Ewald.of(1e-5));

  @ParameterizedTest
  @MethodSource(Rig.ALL)
  void relaxesToTheKnownCellAndEnergy(Rig rig) {
    try (Simulation simulation = Simulation.on(rig.device(), Crystals.quartz(), BKS)) {
      assertThat(simulation.minimize(Minimization.atPressure(0), 1000).converged()).isTrue();
      Cell cell = simulation.state().cell();
      assertThat(cell.lengths())
          .containsExactly(new double[] {4.9409, 4.9409, 5.4489}, within(0.002));
      assertThat(cell.angles()).containsExactly(new double[] {90, 90, 120}, within(0.01));
      assertThat(simulation.state().potentialEnergy() / 3).isCloseTo(-58.2718, within(3e-4));
    }
  }

  /**
   * In GPa, from table 2 of doi:10.1038/s41524-024-01390-8. The sign of C14 depends on the axes.
   */
  @Test
  void hasThePublishedElasticConstants() {
    try (Simulation simulation = Simulation.on(Rig.CPU_MIXED.device(), Crystals.quartz(), BKS)) {
      simulation.minimize(Minimization.atPressure(0), 1000);
      ElasticConstants c = simulation.elasticConstants();
      double[] found = {
        c.get(1, 1), c.get(3, 3), c.get(4, 4), c.get(1, 2), c.get(1, 3), Math.abs(c.get(1, 4))
      };
      assertThat(c.converged()).isTrue();
      assertThat(Arrays.stream(found).map(bar -> bar / 1e4).toArray())
          .containsExactly(new double[] {90.6, 107.0, 50.2, 8.1, 15.2, 17.6}, within(1.5));
    }
  }

  @ParameterizedTest
  @MethodSource(Rig.ALL)
  void resumesBitForBitAtAPressure(Rig rig) {
    ForceField mesh = BKS.withCoulomb(Ewald.particleMesh(1e-4).withRespa(2));
    Dynamics npt = Dynamics.nvt(600).barostat(Barostat.perAxis(2e4).relaxationTime(0.125));
    try (Simulation whole = Simulation.on(rig.device(), Crystals.quartz(), mesh)) {
      whole.run(npt, 11);
      Checkpoint checkpoint = whole.checkpoint();
      whole.run(npt, 11);
      try (Simulation resumed = Simulation.resume(rig.device(), checkpoint, mesh)) {
        resumed.every(3, state -> state.pressure());
        resumed.run(npt, 11);
        CellDynamicsTest.assertSame(resumed, whole);
      }
    }
  }
}
