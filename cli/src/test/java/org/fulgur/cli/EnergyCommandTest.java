package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Run files against closed forms and the reference values. */
class EnergyCommandTest {
  private static final Path VALIDATION =
      Path.of(System.getProperty("fulgur.root"), "validation/src");

  /** Two atoms 2 apart. */
  private static final String DIMER =
      """
      [structure]
      file = "dimer.xyz"
      cell = [30, 30, 30]
      [potential]
      short_range = { cutoff = 4, truncation = "hard" }
      [[potential.pair]]
      species = ["o", "SI"]
      """;

  @TempDir Path temp;

  static Stream<Arguments> forms() {
    return Stream.of(
        Arguments.of("form='lj'; epsilon=3; sigma=1", 12 * (1.0 / 4096 - 1.0 / 64)),
        Arguments.of("form='buckingham'; A=9; rho=0.5; C=2", 9 * Math.exp(-4) - 2.0 / 64),
        Arguments.of("form='buckingham'; A=9; b=3; C=2", 9 * Math.exp(-6) - 2.0 / 64),
        Arguments.of("form='morse'; D=2; alpha=3; r0=1.5", 2 * (Math.exp(-3) - 2 * Math.exp(-1.5))),
        Arguments.of("form='inverse-power'; C=5; n=4", 5.0 / 16),
        Arguments.of("form='inverse-power'; C=5; n=4; cutoff=3", 5.0 / 16),
        Arguments.of("form='inverse-power'; C=5; n=4; cutoff=1.9", 0),
        Arguments.of(
            "form='inverse-power'; C=5; n=4; truncation='shifted-potential'", 5.0 / 16 - 5.0 / 256),
        Arguments.of(
            "form='inverse-power'; C=5; n=4; cutoff=3; truncation='shifted-potential'",
            5.0 / 16 - 5.0 / 81),
        Arguments.of(
            "form='sum'; terms=[{form='inverse-power', C=5, n=4}, {form='lj', epsilon=1, sigma=1}]",
            5.0 / 16 + 4 * (1.0 / 4096 - 1.0 / 64)),
        Arguments.of("form='table'; file='pair.table'; keyword='LINE'", 3.0));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyPairFormGivesItsFormula(String keys, double expected) throws IOException {
    Files.writeString(temp.resolve("dimer.xyz"), "2\n\nSi 1 1 1\nO 3 1 1\n");
    Files.writeString(temp.resolve("pair.table"), "LINE\nN 3\n\n1 1 4 1\n2 3 2 1\n3 5 0 1\n");
    JsonNode result = energy(DIMER + keys.replace("; ", "\n"));
    assertThat(result.at("/energy/total").asDouble()).isCloseTo(expected, within(1e-12));
    assertThat(result.at("/energy/coulomb_self").isMissingNode()).isTrue();
  }

  @Test
  void theStandardMeltGivesTheReferenceValues() throws IOException {
    JsonNode expected =
        Runs.json(Files.readString(VALIDATION.resolve("test/resources/expected.json")))
            .get("standard");
    JsonNode result =
        energy(
            """
            structure.file = '%s'
            potential.preset = "bks"
            potential.short_range.truncation = "poly3"
            """
                .formatted(
                    VALIDATION.resolve("main/resources/org/fulgur/validation/melt-3000.data")));
    assertThat(result.get("atoms").asInt()).isEqualTo(3000);
    JsonNode energy = result.get("energy");
    for (String term : new String[] {"short_range", "coulomb_pair"}) {
      assertThat(energy.get(term).asDouble())
          .isCloseTo(expected.at("/energy/" + term).asDouble(), within(1e-6));
    }
    double self =
        -14.3996454784 * 0.25 / Math.sqrt(Math.PI) * (1000 * 2.4 * 2.4 + 2000 * 1.2 * 1.2);
    assertThat(energy.get("coulomb_self").asDouble()).isCloseTo(self, within(1e-6));
    assertThat(energy.get("total").asDouble())
        .isCloseTo(
            energy.get("short_range").asDouble() + energy.get("coulomb").asDouble(), within(1e-9));
    for (int k = 0; k < 6; k++) {
      assertThat(result.at("/pressure_tensor/" + k).asDouble())
          .isCloseTo(expected.at("/pressure_tensor/" + k).asDouble(), within(1e-4));
    }
    for (int k = 0; k < 15; k++) {
      String component = "/" + k / 3 + "/" + k % 3;
      assertThat(result.at("/forces" + component).asDouble())
          .isCloseTo(expected.at("/first_forces" + component).asDouble(), within(1e-9));
    }
  }

  @Test
  void rockSaltGivesMadelungsConstant() throws IOException {
    JsonNode result =
        energy(
            """
            units = "lj"
            structure = { build = "rocksalt", types = ["Na", "Cl"], lattice_constant = 2 }
            [potential]
            charges = { Na = 1, Cl = -1 }
            coulomb = { cutoff = 8, truncation = "shifted-potential", bond_length = 1, beta = 0.25 }
            """);
    assertThat(result.at("/energy/total").asDouble() / -4).isCloseTo(1.7475645946, within(4e-9));
  }

  @Test
  void theTailCorrectionIsPartOfTheShortRangeEnergy() throws IOException {
    String hard = Runs.ARGON.replace("poly3", "hard");
    double tail = 32 * 8 * Math.PI / 3 * 0.8442 * (Math.pow(1.6, -9) / 3 - Math.pow(1.6, -3));
    assertThat(energy(hard + "tail_correction = true").at("/energy/short_range").asDouble())
        .isCloseTo(energy(hard).at("/energy/total").asDouble() + tail, within(1e-7));
  }

  @Test
  void aRandomGlassHasItsAtoms() throws IOException {
    JsonNode result =
        energy(
            """
            potential.preset = "pedone"
            [structure]
            build = "random"
            composition = { SiO2 = 75, Na2O = 25 }
            atoms = 120
            density = 2.4
            """);
    assertThat(result.get("forces").size()).isEqualTo(120);
  }

  @Test
  void plainTextListsTermsAndForces() throws IOException {
    Invocation result =
        Invocation.of("energy", Runs.write(temp, Runs.ARGON), "--forces", "--device", "java");
    assertThat(result.out()).contains("32 atoms on java", "short_range", "yz", "\n32 ");
  }

  private JsonNode energy(String text) throws IOException {
    Invocation result =
        Invocation.of(
            "energy", Runs.write(temp, text), "--json", "--forces", "--device", "reference");
    assertThat(result.status()).as(result.err()).isZero();
    return Runs.json(result.out());
  }
}
