package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.Units;
import org.fulgur.potential.Ewald;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.ForceFields;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Exact electrostatics on the reference engine, against values from elsewhere. */
class EwaldTest {
  private static final double KE = 14.3996454784;
  private static final List<Species> IONS = List.of(Species.of("Na"), Species.of("Cl"));

  static ForceField ions(Ewald sum) {
    return ForceField.of(Units.METAL).withCharge("Na", 1).withCharge("Cl", -1).withCoulomb(sum);
  }

  static double rms(double[] vectors) {
    return Math.sqrt(3 * Arrays.stream(vectors).map(x -> x * x).average().orElseThrow());
  }

  static double[] minus(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(k -> first[k] - second[k]).toArray();
  }

  private static Simulation open(Structure structure, ForceField field) {
    return Simulation.on(Rig.REFERENCE.device(), structure, field);
  }

  @Test
  void matchesAnIndependentProgramOnTheMelt() throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode expected = json.readTree(getClass().getResource("/expected.json")).get("ewald");
    ForceField field = ForceFields.bks().withCoulomb(Ewald.of(1e-9));
    try (Simulation melt = open(Systems.MELT.structure(), field)) {
      State state = melt.state();
      assertThat(state.energy().coulomb() / expected.at("/energy/coulomb").asDouble())
          .isCloseTo(1, within(1e-8));
      assertThat(state.potentialEnergy() / expected.at("/energy/total").asDouble())
          .isCloseTo(1, within(1e-8));
      assertThat(rms(melt.forces()) / expected.get("rms_force").asDouble())
          .isCloseTo(1, within(1e-8));
      double[] pressure = json.treeToValue(expected.get("pressure_tensor"), double[].class);
      double[][] first = json.treeToValue(expected.get("first_forces"), double[][].class);
      double[] flat = Arrays.stream(first).flatMapToDouble(Arrays::stream).toArray();
      // 1e-8 of the Coulomb pressure of 700,000 bar, and of the RMS force.
      assertThat(state.virialPressureTensor()).containsExactly(pressure, within(7e-3));
      assertThat(Arrays.copyOf(melt.forces(), 15)).containsExactly(flat, within(5.7e-8));
    }
  }

  /** Each crystal has its ions 2.5 Å apart. Zinc blende is in its primitive, tilted cell. */
  static Stream<Arguments> crystals() {
    double s = 2.5 / Math.sqrt(3);
    int[] types = {0, 1};
    double[] pair = {0, 0, 0, s, s, s};
    Cell primitive = Cell.of(new double[] {0, 2 * s, 2 * s, 2 * s, 0, 2 * s, 2 * s, 2 * s, 0});
    Structure salt = Crystals.rockSalt(IONS.get(0), IONS.get(1), 5);
    Structure caesium = Structure.of(Cell.cubic(2 * s), IONS, types, pair);
    Structure blende = Structure.of(primitive, IONS, types, pair);
    return Stream.of(Ewald.of(1e-9), Ewald.particleMesh(1e-9))
        .flatMap(
            sum ->
                Stream.of(
                    Arguments.of(1.7475645946331822, salt, sum),
                    Arguments.of(1.7626747730709883, caesium, sum),
                    Arguments.of(1.6380550533887894, blende, sum)));
  }

  @ParameterizedTest
  @MethodSource("crystals")
  void givesMadelungConstants(double madelung, Structure crystal, Ewald sum) {
    try (Simulation simulation = open(crystal, ions(sum))) {
      double each = -madelung * KE / 2.5 / 2;
      for (double energy : simulation.atomEnergies()) {
        assertThat(energy / each).isCloseTo(1, within(1e-8));
      }
      State state = simulation.state();
      assertThat(state.potentialEnergy() / (each * crystal.atomCount())).isCloseTo(1, within(1e-8));
      // An energy of degree −1 has the pressure U/3V.
      double pressure = state.potentialEnergy() / (3 * state.volume()) * 1.602176634e6;
      assertThat(state.pressure() / pressure).isCloseTo(1, within(1e-8));
    }
  }

  /** In vacuum the images of a molecule in a cubic cell act only through terms in 1/L⁵. */
  @Test
  void theSurfaceTermLeavesAMoleculeAlone() {
    Structure molecule =
        Structure.of(Cell.cubic(60), IONS, new int[] {0, 1}, new double[] {59, 3, 3, 61, 3, 3});
    Ewald sum = Ewald.of(1e-9).withCutoff(30);
    try (Simulation vacuum = open(molecule, ions(sum.withSurfaceDipole(1)));
        Simulation conductor = open(molecule, ions(sum))) {
      assertThat(vacuum.state().potentialEnergy()).isCloseTo(-KE / 2, within(2e-6));
      assertThat(vacuum.forces()[0]).isCloseTo(KE / 4, within(4e-6));
      double term = 2 * Math.PI * KE * 4 / (3 * 60 * 60 * 60);
      assertThat(conductor.state().potentialEnergy()).isCloseTo(-KE / 2 - term, within(2e-6));
    }
  }
}
