package org.fulgur.validation.engines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fulgur.Simulation;
import org.fulgur.State;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.ForceField;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Structure;
import org.fulgur.validation.internal.check.Sample;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The Lennard-Jones sample configurations of NIST's Standard Reference Simulation Website. */
class NistTest {
  static Stream<Rig> inDoublePrecision() {
    return Rig.all().filter(rig -> !rig.isMixed());
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("inDoublePrecision")
  void givesEveryPublishedDigit(Rig rig) throws IOException {
    String shared = System.getProperty("fulgur.shared", "");
    assumeFalse(shared.isEmpty(), "Set -Dfulgur.shared to the folder that holds nist/.");
    Path folder = Path.of(shared, "nist");
    List<String> lines = Files.readAllLines(folder.resolve("values.tsv"));
    assertThat(lines).hasSize(13);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t");
      Structure atoms = read(folder.resolve(cells[0]));
      double radius = Double.parseDouble(cells[4]);
      boolean hard = cells[3].equals("LRC");
      ForceField field =
          Sample.lennardJones()
              .forceField()
              .withShortRange(hard ? Cutoff.hard(radius) : Cutoff.shiftedForce(radius));
      State state = evaluate(rig, atoms, field);
      assertDigits(state.potentialEnergy(), cells[5], line);
      assertDigits(3 * state.pressure() * state.volume(), cells[6], line);
      if (hard) {
        assertDigits(
            evaluate(rig, atoms, field.withTailCorrection()).energy().tail(), cells[7], line);
      }
    }
  }

  private static State evaluate(Rig rig, Structure atoms, ForceField field) {
    try (Simulation simulation = Simulation.on(rig.device(), atoms, field)) {
      return simulation.state();
    }
  }

  private static void assertDigits(double found, String published, String line) {
    BigDecimal expected = new BigDecimal(published);
    assertThat(new BigDecimal(found, new MathContext(expected.precision())))
        .as(line)
        .isEqualByComparingTo(expected);
  }

  private static Structure read(Path file) throws IOException {
    double[] numbers =
        Arrays.stream(Files.readString(file).strip().split("\\s+"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    double[] positions = new double[3 * (int) numbers[3]];
    Arrays.setAll(positions, k -> numbers[5 + 4 * (k / 3) + k % 3]);
    Cell cell = Cell.orthorhombic(numbers[0], numbers[1], numbers[2]);
    return Structure.of(cell, List.of(Systems.ARGON), new int[positions.length / 3], positions);
  }
}
