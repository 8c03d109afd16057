package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fulgur.Checkpoint;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.Trigger;
import org.fulgur.md.Dynamics;
import org.fulgur.md.Thermostat;
import org.fulgur.validation.internal.check.Sample;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same input, seed and device give the same bits. */
class RepeatTest {
  /** Enough for several list builds in a hot melt. */
  private static final int STEPS = 50;

  private static final Sample SILICA =
      Systems.silica("silica", Systems.moved(Sample.thinQuartz().structure(), 3.3, -71, 0.1, true));
  private static final Dynamics RAMP =
      Dynamics.nvt(6000, 3000).timestep(0.0016).relaxationTime(0.2);

  static Stream<Arguments> ensembles() {
    List<Dynamics> all =
        List.of(
            Dynamics.nve().initialTemperature(6000).timestep(0.0016),
            RAMP,
            RAMP.thermostat(Thermostat.LANGEVIN));
    return Rig.all().flatMap(rig -> all.stream().map(dynamics -> Arguments.of(rig, dynamics)));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("ensembles")
  void neitherObserversNorStopsNorCheckpointsChangeABit(
      Rig rig, Dynamics dynamics, @TempDir Path folder) {
    Path file = folder.resolve("run.checkpoint");
    try (Simulation whole = rig.open(SILICA);
        Simulation watched = rig.open(SILICA)) {
      whole.run(dynamics, STEPS);

      watched.every(3, State::structure);
      watched.every(7, state -> watched.atomEnergies());
      watched.when(Trigger.at(1, 17), state -> watched.requestStop());
      watched.when(Trigger.at(23), state -> watched.checkpoint().write(file));
      assertThat(watched.run(dynamics, STEPS)).isFalse();
      assertThat(watched.run(dynamics, STEPS, 1)).isFalse();
      assertThat(watched.run(dynamics, STEPS, 17)).isTrue();
      assertSameBits(watched, whole);

      Checkpoint checkpoint = Checkpoint.read(file);
      try (Simulation resumed = Simulation.resume(rig.device(), checkpoint, SILICA.forceField())) {
        resumed.run(dynamics, STEPS, checkpoint.stepsIntoRun());
        assertSameBits(resumed, whole);
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Rig.ALL)
  void anotherSeedGivesAnotherRun(Rig rig) {
    List<Double> energies = new ArrayList<>();
    for (long seed : new long[] {1, 1 + (1L << 40)}) {
      try (Simulation simulation =
          Simulation.on(rig.device(), Systems.inCores().structure(), SILICA.forceField(), seed)) {
        simulation.run(Dynamics.nve().timestep(1e-4), 1);
        simulation.run(RAMP.timestep(1e-4), 20);
        energies.add(simulation.state().totalEnergy());
      }
    }
    assertThat(energies).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource(Rig.CHECKED)
  void checkpointGoesToAnotherDeviceAndBack(Rig rig) {
    try (Simulation whole = Rig.REFERENCE.open(SILICA)) {
      whole.when(Trigger.at(7), state -> whole.requestStop());
      whole.run(RAMP, 20);
      try (Simulation there =
          Simulation.resume(rig.device(), whole.checkpoint(), SILICA.forceField())) {
        List<String> notices = new ArrayList<>();
        there.onNotice(notices::add);
        assertThat(notices).anyMatch(notice -> notice.contains("another device"));
        there.run(RAMP, 20, 7);
        whole.run(RAMP, 20, 7);
        try (Simulation back =
            Simulation.resume(whole.device(), there.checkpoint(), SILICA.forceField())) {
          assertThat(back.structure().positions())
              .containsExactly(whole.structure().positions(), within(1e-4));
          assertThat(back.state().conservedEnergy())
              .isCloseTo(whole.state().conservedEnergy(), within(2e-3));
          assertThat(back.state().time()).isEqualTo(whole.state().time());
        }
      }
    }
  }

  private static void assertSameBits(Simulation found, Simulation expected) {
    assertThat(found.structure().positions()).isEqualTo(expected.structure().positions());
    assertThat(found.structure().velocities().orElseThrow())
        .isEqualTo(expected.structure().velocities().orElseThrow());
    assertThat(found.forces()).isEqualTo(expected.forces());
    assertThat(found.state().conservedEnergy()).isEqualTo(expected.state().conservedEnergy());
    assertThat(found.state().pressureTensor()).isEqualTo(expected.state().pressureTensor());
    assertThat(found.state().time()).isEqualTo(expected.state().time());
  }
}
