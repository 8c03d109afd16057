package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fulgur.validation.engines.CellDynamicsTest.ARGON;
import static org.fulgur.validation.engines.CellDynamicsTest.assertSame;
import static org.fulgur.validation.engines.CellDynamicsTest.fcc;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fulgur.BlowUpException;
import org.fulgur.Checkpoint;
import org.fulgur.Device;
import org.fulgur.Simulation;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.internal.engine.Strain;
import org.fulgur.md.Dynamics;
import org.fulgur.md.ElasticConstants;
import org.fulgur.md.Minimization;
import org.fulgur.md.Relaxation;
import org.fulgur.md.Relaxation.Outcome;
import org.fulgur.potential.ForceField;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;
import org.fulgur.validation.internal.check.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Minima and elastic constants, against the closed forms of a lattice of nearest neighbours. */
class MinimizationTest {
  private static final ForceField NEAREST = ARGON.withShortRange(Cutoff.hard(1.35));
  private static final double EDGE = Math.pow(2, 2.0 / 3);

  /** The curvature of the Lennard-Jones well over the edge, which is C12, C44 and half of C11. */
  private static final double C12 = 72 / Math.cbrt(2) / EDGE;

  private static Structure distorted() {
    Structure shaken = Sample.shaken(fcc(EDGE, 2), 0.03);
    Strain strain = new Strain(new double[] {0.03, 0.04, -0.02, 0, -0.02, 0.03, 0, 0, 0.01});
    return shaken
        .withCell(Cell.of(strain.of(shaken.cell().vectors())))
        .withPositions(strain.of(shaken.positions()));
  }

  @ParameterizedTest
  @MethodSource(Rig.ALL)
  void findsTheLatticeAndItsStiffness(Rig rig) {
    try (Simulation simulation = Simulation.on(rig.device(), distorted(), NEAREST)) {
      Relaxation end = simulation.minimize(Minimization.atPressure(0), 1000);
      assertThat(end.converged()).isTrue();
      assertThat(end.largestForce()).isLessThan(1e-3);
      assertThat(simulation.state().potentialEnergy() / 32).isCloseTo(-6, within(1e-5));
      double side = 2 * EDGE;
      assertThat(simulation.state().cell().vectors())
          .containsExactly(new double[] {side, 0, 0, 0, side, 0, 0, 0, side}, within(2e-4));

      double[] before = simulation.structure().positions();
      ElasticConstants stiffness = simulation.elasticConstants();
      assertThat(simulation.structure().positions()).isEqualTo(before);
      assertThat(stiffness.converged()).isTrue();
      for (int i = 1; i <= 6; i++) {
        for (int j = 1; j <= 6; j++) {
          double multiple = (i == j ? 1 : 0) + (i <= 3 && j <= 3 ? 1 : 0);
          assertThat(stiffness.get(i, j) / C12).isCloseTo(multiple, within(3e-3));
        }
      }
      assertThat(stiffness.bulkModulus()).isCloseTo(4 * C12 / 3, withinPercentage(0.2));
      assertThat(stiffness.youngsModulus()).isCloseTo(2 * C12, withinPercentage(0.2));
      assertThat(stiffness.poissonRatio()).isCloseTo(0.25, within(1e-3));
    }
  }

  @Test
  void aStopCancelsOneMeasurementOfTheStiffness() {
    try (Simulation simulation = Simulation.on(Device.reference(), fcc(EDGE, 1), NEAREST)) {
      simulation.requestStop();
      assertThatThrownBy(simulation::elasticConstants).isInstanceOf(CancellationException.class);
      assertThat(simulation.elasticConstants().get(4, 4)).isCloseTo(C12, withinPercentage(0.3));
    }
  }

  /** With six bonds an atom, P = −2√2 u′(r)/r². */
  @Test
  void findsTheLatticeAtAPressure() {
    double r = 1.08;
    double pressure = 2 * Math.sqrt(2) * (48 * Math.pow(r, -13) - 24 * Math.pow(r, -7)) / (r * r);
    try (Simulation simulation = Simulation.on(Device.reference(), distorted(), NEAREST)) {
      simulation.minimize(Minimization.atPressure(pressure).tolerance(1e-8), 1000);
      assertThat(simulation.state().density()).isCloseTo(Math.sqrt(2) / (r * r * r), within(1e-8));
    }
  }

  /**
   * With a shell of neighbours at the cutoff, a step in the force makes the stiffness depend on the
   * strain that measures it, as 1/strain. A smooth cutoff gives one value.
   */
  @Test
  void onlyASmoothCutoffHasElasticConstants() {
    double shell = EDGE * Math.sqrt(1.5);
    Cutoff kinked = Cutoff.shiftedPotential(shell);
    Cutoff smooth = Cutoff.polynomial(3, shell);
    assertThat(c11(smooth, 1e-5)).isCloseTo(c11(smooth, 1e-4), withinPercentage(0.1));
    // The shell's 12 pairs an atom lose u′ r ⟨x²/r²⟩ across a difference of twice the strain.
    double slope = 24 * Math.pow(shell, -7) - 48 * Math.pow(shell, -13);
    double lost = 4 / Math.pow(EDGE, 3) * 12 * slope * shell / 3 / 2;
    assertThat(c11(kinked, 1e-4) - c11(kinked, 1e-5))
        .isCloseTo(lost * (1e5 - 1e4), withinPercentage(0.1))
        .isGreaterThan(100 * C12);
  }

  private static double c11(Cutoff cutoff, double strain) {
    try (Simulation simulation =
        Simulation.on(Device.reference(), fcc(EDGE, 1), ARGON.withShortRange(cutoff))) {
      return simulation.elasticConstants(strain, 1e-8).get(1, 1);
    }
  }

  @ParameterizedTest
  @MethodSource(Rig.ALL)
  void resumesBitForBitHoweverItIsObserved(Rig rig) {
    Structure rough = Sample.shaken(fcc(1.7, 2), 0.12);
    for (Minimization goal : List.of(Minimization.atFixedCell(), Minimization.atPressure(1))) {
      try (Simulation whole = Simulation.on(rig.device(), rough, ARGON);
          Simulation cut = Simulation.on(rig.device(), rough, ARGON)) {
        assertThat(whole.minimize(goal, 30).outcome()).isEqualTo(Outcome.OUT_OF_STEPS);
        List<Checkpoint> checkpoints = new ArrayList<>();
        cut.every(13, state -> checkpoints.add(cut.checkpoint()));
        cut.minimize(goal, 30);
        assertSame(cut, whole);
        try (Simulation resumed = Simulation.resume(rig.device(), checkpoints.get(1), ARGON)) {
          resumed.minimize(goal, 30, resumed.stepsIntoRun());
          assertSame(resumed, whole);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Rig.ALL)
  void saysSoWhenRoundingKeepsItFromTheTolerance(Rig rig) {
    try (Simulation simulation = rig.open(Systems.silica("quartz", Crystals.quartz()))) {
      Relaxation end = simulation.minimize(Minimization.atFixedCell().tolerance(1e-20), 20_000);
      assertThat(end.outcome()).isEqualTo(Outcome.STALLED);
      assertThat(end.largestForce()).isLessThan(rig.isMixed() ? 1e-4 : 1e-8);
    }
  }

  @Test
  void stopsTheAtomsAndTheClockAndHearsARequest() {
    try (Simulation simulation = Simulation.on(Device.reference(), fcc(1.6, 2), ARGON)) {
      simulation.run(Dynamics.nvt(0.5), 20);
      simulation.every(25, state -> simulation.requestStop());
      Relaxation end = simulation.minimize(Minimization.atFixedCell(), 1000);
      assertThat(end.outcome()).isEqualTo(Outcome.STOPPED);
      assertThat(end.steps()).isEqualTo(5);
      assertThat(simulation.state().time()).isEqualTo(0.1);
      assertThat(simulation.state().temperature()).isZero();
      simulation.run(Dynamics.nvt(0.7), 0);
      assertThat(simulation.state().temperature()).isCloseTo(0.7, within(1e-12));
    }
  }

  @Test
  void aTensionBeyondTheStrengthIsStopped() {
    try (Simulation simulation = Simulation.on(Device.reference(), fcc(EDGE, 1), ARGON)) {
      assertThatThrownBy(() -> simulation.minimize(Minimization.atPressure(-20), 5000))
          .isInstanceOf(BlowUpException.class)
          .hasMessageContaining("torn apart");
    }
  }
}
