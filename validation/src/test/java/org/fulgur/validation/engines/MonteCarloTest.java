package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fulgur.Checkpoint;
import org.fulgur.InputException;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.mc.Acceptance;
import org.fulgur.mc.MonteCarlo;
import org.fulgur.md.Dynamics;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.validation.internal.check.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Monte Carlo promises besides its distribution. */
class MonteCarloTest {
  private static final Sample QUARTZ = Sample.thinQuartz();
  private static final MonteCarlo HOT = MonteCarlo.npt(5000, 1000).equilibration(4);

  @TempDir Path folder;

  static Stream<Rig> quick() {
    return Rig.all().filter(rig -> rig == Rig.JAVA || rig.isMixed());
  }

  @ParameterizedTest
  @MethodSource("quick")
  void theRunningEnergyAgreesWithAFreshOne(Rig rig) {
    ForceField ewald = QUARTZ.forceField().withCoulomb(Ewald.of(1e-5).withSurfaceDipole(1));
    for (ForceField field : List.of(QUARTZ.forceField(), ewald)) {
      try (Simulation simulation = Simulation.on(rig.device(), QUARTZ.structure(), field)) {
        for (boolean exact : new boolean[] {false, true}) {
          MonteCarlo sampling = HOT.equilibration(0).exact(exact).blockLength(5);
          simulation.run(sampling, 0);
          State first = simulation.state();
          simulation.run(sampling, 10);
          State last = simulation.state();
          double change = last.potentialEnergy() - first.potentialEnergy();
          double rounding = rig.isMixed() ? 2e-6 * Math.abs(first.potentialEnergy()) : 1e-6;
          assertThat(Math.abs(change)).isGreaterThan(100 * rounding);
          assertThat(simulation.acceptance().orElseThrow().energyChange())
              .as("%s, exact %s", field, exact)
              .isCloseTo(change, within(rounding));
          assertThat(last.conservedEnergy()).isCloseTo(first.conservedEnergy(), within(rounding));
          assertThat(last.volume()).isNotEqualTo(first.volume());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("quick")
  void splittingObservingAndResumingChangeNoBit(Rig rig) {
    Path file = folder.resolve("checkpoint");
    for (MonteCarlo sampling : List.of(HOT, HOT.exact(true))) {
      try (Simulation whole = rig.open(QUARTZ);
          Simulation watched = rig.open(QUARTZ)) {
        whole.run(sampling, 8);
        watched.every(1, State::structure);
        watched.run(sampling, 1);
        watched.run(sampling, 2);
        watched.checkpoint().write(file);
        try (Simulation resumed =
            Simulation.resume(rig.device(), Checkpoint.read(file), QUARTZ.forceField())) {
          assertThat(resumed.state().potentialEnergy())
              .isEqualTo(watched.state().potentialEnergy());
          resumed.run(sampling, 7, 2);
          assertThat(resumed.acceptance()).isEqualTo(whole.acceptance());
          for (Simulation simulation : List.of(whole, resumed)) {
            simulation.run(Dynamics.nve(), 3);
          }
          assertThat(resumed.structure().positions()).isEqualTo(whole.structure().positions());
          assertThat(resumed.state().conservedEnergy()).isEqualTo(whole.state().conservedEnergy());
        }
      }
    }
  }

  @Test
  void sizesAdaptDuringEquilibrationOnly() {
    MonteCarlo sampling = MonteCarlo.nvt(3000).stepSize(0.01).equilibration(60).exact(true);
    try (Simulation simulation = Rig.CPU_MIXED.open(QUARTZ)) {
      simulation.run(sampling, 60);
      Acceptance adapted = simulation.acceptance().orElseThrow();
      simulation.run(sampling, 30);
      Acceptance early = simulation.acceptance().orElseThrow();
      simulation.run(sampling, 30);
      Acceptance late = simulation.acceptance().orElseThrow();
      assertThat(adapted.equilibrated()).isFalse();
      assertThat(late.equilibrated()).isTrue();
      assertThat(late.stepSizes()).isEqualTo(adapted.stepSizes());
      assertThat(late.blockLength()).isEqualTo(early.blockLength());
      assertThat(late.stepSizes().get("O")).isGreaterThan(late.stepSizes().get("Si"));
      assertThat(late.movesBySpecies().values()).allMatch(share -> share > 0.25 && share < 0.55);
      assertThat(late.blocks().orElseThrow()).isBetween(0.5, 0.95);
    }
  }

  @Test
  void aStateHasTheBathAndTheIdealPressure() {
    try (Simulation simulation = Rig.JAVA.open(QUARTZ)) {
      simulation.run(MonteCarlo.nvt(4000, 2000), 4);
      State state = simulation.state();
      double ideal = 54 * 8.617333262e-5 * 2000 / state.volume() * 1.602176634e6;
      assertThat(state.step()).isEqualTo(4);
      assertThat(state.time()).isZero();
      assertThat(state.temperature()).isCloseTo(2000, within(1e-9));
      assertThat(state.pressureTensor()[0] - state.virialPressureTensor()[0])
          .isCloseTo(ideal, within(1e-6));
      simulation.run(Dynamics.nve(), 0);
      assertThat(simulation.state().totalEnergy()).isCloseTo(state.totalEnergy(), within(1e-8));
      assertThat(simulation.acceptance()).isEmpty();
    }
  }

  @Test
  void anExactRunReportsTheEwaldEnergy() {
    ForceField ewald = QUARTZ.forceField().withCoulomb(Ewald.of(1e-8));
    try (Simulation simulation = Rig.JAVA.open(QUARTZ)) {
      simulation.run(HOT.exact(true), 2);
      try (Simulation fresh =
          Simulation.on(Rig.REFERENCE.device(), simulation.structure(), ewald)) {
        assertThat(simulation.state().potentialEnergy())
            .isCloseTo(fresh.state().potentialEnergy(), within(1e-3));
        assertThat(simulation.forces()).containsExactly(fresh.forces(), within(1e-3));
      }
    }
  }

  @Test
  void refusesWhatMakesNoSense() {
    assertThatThrownBy(() -> MonteCarlo.nvt(0)).hasMessageContaining("temperature is 0");
    assertThatThrownBy(() -> MonteCarlo.npt(1, Double.NaN)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> HOT.blockLength(0)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> HOT.equilibration(-1)).isInstanceOf(InputException.class);
    try (Simulation simulation = Rig.JAVA.open(Sample.lennardJones())) {
      assertThatThrownBy(() -> simulation.run(MonteCarlo.nvt(1).exact(true), 1))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("no Coulomb sum");
      assertThat(simulation.run(MonteCarlo.nvt(1), 1)).isTrue();
    }
  }
}
