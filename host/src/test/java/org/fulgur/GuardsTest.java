package org.fulgur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fulgur.md.Dynamics;
import org.fulgur.md.Thermostat;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.Pairs;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;

class GuardsTest {
  @Test
  void atomsThatOverlapAcrossAFaceAreNamed() {
    Structure twice = pair(0.05, 19.95).withIds(new long[] {4, 9});
    assertRefused(() -> Argon.open(twice), "atom 4 (Ar)", "atom 9 (Ar)", "0.100 Å", "listed twice");
    assertRefused(() -> Argon.open(pair(3, 3)), "overlap");
    try (Simulation simulation = Argon.open(pair(1, 5))) {
      assertRefused(() -> simulation.setPositions(new double[6]), "overlap");
      assertThat(simulation.structure().positions()[3]).isEqualTo(5);
    }
  }

  @Test
  void anAtomThatOverlapsItsOwnImageIsNamed() {
    Structure flat = pair(1, 5).withCell(Cell.orthorhombic(20, 20, 0.4));
    assertRefused(() -> Argon.open(flat), "its own periodic image");
  }

  @Test
  void aTimeStepInFemtosecondsGetsItsValueInPicoseconds() {
    try (Simulation simulation = Argon.open()) {
      assertRefused(() -> simulation.run(Dynamics.nve().timestep(1.6), 1), "fs", "write 0.0016.");
      assertRefused(() -> simulation.run(Dynamics.nve().timestep(0.1), 1), "write 0.0001.");
      assertThat(simulation.step()).isZero();
    }
  }

  @Test
  void senselessSettingsAreRefused() {
    assertRefused(() -> Dynamics.nvt(Double.NaN), "temperature is NaN");
    assertRefused(() -> Dynamics.nvt(300, -1), "temperature is -1");
    assertRefused(() -> Dynamics.nve().timestep(0), "time step");
    assertRefused(() -> Dynamics.nve().thermostat(Thermostat.LANGEVIN), "NVT");
    assertRefused(() -> Dynamics.nvt(300).stepsAtRate(1, Units.METAL), "ramp");
    assertRefused(() -> Dynamics.nvt(6000, 300).stepsAtRate(1e12, Units.METAL), "K/ps");
    try (Simulation simulation = Argon.open()) {
      assertRefused(() -> simulation.run(Dynamics.nve(), -1), "-1 steps");
      assertRefused(() -> simulation.run(Dynamics.nve(), 10, 5), "stepsIntoRun");
      assertRefused(() -> simulation.every(0, state -> {}), "interval");
      assertRefused(() -> simulation.setStructure(pair(1, 5)), "other atoms");
    }
  }

  @Test
  void aFunctionThatIsNotANumberAtAPairsDistanceIsReported() {
    ForceField holed =
        Argon.FIELD.withPair(
            "Ar", "Ar", Pairs.of("holed", r -> Math.abs(r - 3.5) < 1e-9 ? Double.NaN : 1 / r));
    try (Simulation simulation = Simulation.on(Argon.JAVA, pair(1, 4.5), holed)) {
      assertThatThrownBy(simulation::state)
          .isInstanceOf(FulgurException.class)
          .hasMessageContaining("not a finite number");
    }
  }

  @Test
  void useAfterCloseIsRefusedAndClosingTwiceIsNot() {
    Simulation simulation = Argon.open();
    State state = simulation.state();
    simulation.close();
    simulation.close();
    List<ThrowingCallable> uses =
        List.of(simulation::forces, state::structure, () -> simulation.run(Dynamics.nve(), 1));
    uses.forEach(use -> assertThatThrownBy(use).hasMessageContaining("closed"));
  }

  @Test
  void aSecondThreadIsRefusedDuringARunAndWelcomeAfterIt() {
    try (Simulation simulation = Argon.open()) {
      simulation.every(1, state -> CompletableFuture.runAsync(simulation::forces).join());
      assertThatThrownBy(() -> simulation.run(Dynamics.nve(), 1))
          .hasCauseInstanceOf(FulgurException.class)
          .hasMessageContaining("Two threads");
      assertThat(CompletableFuture.supplyAsync(simulation::forces).join()).hasSize(96);
    }
  }

  @Test
  void anObserverCanNeitherRunNorClose() {
    try (Simulation simulation = Argon.open()) {
      simulation.when(Trigger.at(0), state -> simulation.close());
      simulation.when(Trigger.at(1), state -> simulation.run(Dynamics.nve(), 1));
      assertThatThrownBy(() -> simulation.run(Dynamics.nve(), 2)).hasMessageContaining("close()");
      assertThatThrownBy(() -> simulation.run(Dynamics.nve(), 2)).hasMessageContaining("run()");
    }
  }

  private static Structure pair(double first, double second) {
    double[] positions = {first, 0, 0, second, 0, 0};
    return Structure.of(Cell.cubic(20), Argon.CRYSTAL.species(), new int[2], positions);
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(words);
  }
}
