package org.fulgur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fulgur.md.Dynamics;
import org.fulgur.md.Thermostat;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;

class SimulationTest {
  @Test
  void observersSeeEachOfTheirStepsOnceAcrossRuns() {
    List<Long> steps = new ArrayList<>();
    List<Long> progress = new ArrayList<>();
    Consumer<State> observer = state -> steps.add(state.step());
    try (Simulation simulation = Argon.open()) {
      simulation.every(10, observer);
      simulation.onProgress(progress::add);
      simulation.run(Dynamics.nvt(50).timestep(0.002), 20);
      simulation.run(Dynamics.nve().timestep(0.004), 15);
      assertThat(simulation.state().time()).isCloseTo(0.1, within(1e-15));
      assertThat(simulation.stepsIntoRun()).isEqualTo(15);
      simulation.removeObserver(observer);
      simulation.run(Dynamics.nve(), 10);
    }
    assertThat(steps).containsExactly(0L, 10L, 20L, 30L);
    assertThat(progress).isSorted().endsWith(45L);
  }

  @Test
  void missingVelocitiesAreDrawnWithoutMomentumAtTheExactTemperature() {
    for (Structure start : List.of(Argon.CRYSTAL, Argon.CRYSTAL.withVelocities(new double[96]))) {
      try (Simulation simulation = Argon.open(start)) {
        assertThat(simulation.structure().velocities()).isEmpty();
        simulation.run(Dynamics.nvt(80, 20), 0);
        assertThat(simulation.state().temperature()).isCloseTo(80, within(1e-10));
        assertThat(simulation.state().kineticEnergy())
            .isCloseTo(93 / 2.0 * 8.617333262e-5 * 80, within(1e-12));
        double[] v = simulation.structure().velocities().orElseThrow();
        assertThat(IntStream.range(0, 32).mapToDouble(i -> v[3 * i + 1]).sum())
            .isCloseTo(0, within(1e-12));
      }
    }
  }

  @Test
  void givenVelocitiesAreKeptAndEnterThePressure() {
    double[] velocities = new double[96];
    velocities[0] = 2;
    velocities[2] = 3;
    try (Simulation simulation = Argon.open(Argon.CRYSTAL.withVelocities(velocities))) {
      simulation.run(Dynamics.nvt(80), 0);
      assertThat(simulation.structure().velocities().orElseThrow()).isEqualTo(velocities);
      State state = simulation.state();
      // In SI units: kg · m²/s² over m³, and 1e5 Pa to the bar.
      double mass = Argon.CRYSTAL.species().get(0).mass() * 1e-3 / 6.02214076e23;
      double bar = mass * 200 * 300 / Math.pow(10.6e-10, 3) / 1e5;
      assertThat(state.pressureTensor()[4] - state.virialPressureTensor()[4])
          .isCloseTo(bar, within(1e-9));
      assertThat(state.density()).isCloseTo(32 * mass * 1e3 / Math.pow(10.6e-8, 3), within(1e-9));
    }
  }

  @Test
  void quenchTakesTheStepsOfItsRate() {
    try (Simulation simulation = Argon.open()) {
      simulation.quench(Dynamics.nvt(100, 40).timestep(0.004), 300);
      assertThat(simulation.step()).isEqualTo(50);
    }
  }

  @Test
  void heatIsRememberedWhenTheAtomsAreReplaced() {
    try (Simulation simulation = Argon.open()) {
      simulation.run(Dynamics.nvt(20, 200).thermostat(Thermostat.LANGEVIN), 50);
      State before = simulation.state();
      simulation.setPositions(simulation.structure().positions());
      assertThat(before.totalEnergy() - before.conservedEnergy()).isGreaterThan(0.01);
      assertThat(simulation.state().conservedEnergy())
          .isCloseTo(before.conservedEnergy(), within(1e-12));
    }
  }

  @Test
  void aStateKeepsItsNumbersAndAStructureThatWasFetchedInTime() {
    try (Simulation simulation = Argon.open()) {
      State fetched = simulation.state();
      Structure atoms = fetched.structure();
      simulation.run(Dynamics.nvt(50), 3);
      State late = simulation.state();
      double energy = late.potentialEnergy();
      simulation.run(Dynamics.nvt(50), 3);
      assertThat(fetched.structure()).isSameAs(atoms);
      assertThat(late.potentialEnergy()).isEqualTo(energy);
      assertThatThrownBy(late::structure).hasMessageContaining("moved on");
    }
  }

  @Test
  void anotherThreadCanStopARun() {
    try (Simulation simulation = Argon.open()) {
      simulation.onProgress(step -> CompletableFuture.runAsync(simulation::requestStop).join());
      assertThat(simulation.run(Dynamics.nvt(50), 1_000_000_000_000L)).isFalse();
      assertThat(simulation.step()).isPositive();
    }
  }

  @Test
  void aStopAtTheLastStepOutlivesTheRunOnlyIfItCameFromOutside() {
    try (Simulation simulation = Argon.open()) {
      simulation.when(Trigger.at(2), state -> simulation.requestStop());
      simulation.when(
          Trigger.at(4), s -> CompletableFuture.runAsync(simulation::requestStop).join());
      assertThat(IntStream.range(0, 4).mapToObj(k -> simulation.run(Dynamics.nve(), 2)))
          .containsExactly(true, true, false, true);
      assertThat(simulation.step()).isEqualTo(6);
    }
  }

  @Test
  void aLateListenerHearsThatChargesWereReplaced() {
    Structure quartz = Crystals.quartz();
    Structure formal =
        quartz.withCharges(Arrays.stream(quartz.types()).mapToDouble(t -> 4 - 6 * t).toArray());
    List<String> notices = new ArrayList<>();
    try (Simulation simulation = Simulation.on(Argon.JAVA, formal, ForceFields.bks())) {
      simulation.onNotice(notices::add);
      assertThat(notices).singleElement().asString().contains("charges");
      assertThat(simulation.structure().charges().orElseThrow()).containsOnly(2.4, -1.2);
    }
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    List<double[]> results = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      results.add(pool.submit(SimulationTest::positionsAfterARun).join());
      pool.shutdown();
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  private static double[] positionsAfterARun() {
    try (Simulation simulation = Argon.open(Argon.CRYSTAL.replicate(3, 3, 3))) {
      simulation.run(Dynamics.nvt(500).timestep(0.005), 40);
      return simulation.structure().positions();
    }
  }
}
