package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ewald sums in run files, and {@code fulgur audit}. */
class ElectrostaticsTest {
  private static final Path SOURCES = Path.of(System.getProperty("fulgur.root"), "validation/src");

  private static final String QUARTZ =
      """
      [structure]
      build = "quartz"
      replicate = [2, 2, 2]
      [potential]
      preset = "bks"
      [potential.coulomb]
      method = "pme"
      accuracy = 1e-3
      truncation = "sw2"
      respa = 3
      surface_permittivity = 80
      [[stage]]
      kind = "md"
      ensemble = "npt"
      pressure = 50000
      temperature = 2000
      steps = 50
      [output]
      thermo_every = 10
      """;

  @TempDir Path temp;

  @Test
  void aRunWhoseCellChangesResumesBitForBit() throws IOException {
    Path file = Runs.write(temp, QUARTZ);
    Runs.succeed(file, temp.resolve("whole"), "--device", "auto");
    Runs.succeed(file, temp.resolve("cut"), "--device", "auto", "--set", "stage.steps=20");
    Runs.succeed(file, temp.resolve("cut"), "--device", "auto", "--resume");
    assertThat(temp.resolve("cut/final.data"))
        .hasSameTextualContentAs(temp.resolve("whole/final.data"));
    assertThat(Runs.thermo(temp.resolve("cut"), "volume"))
        .isEqualTo(Runs.thermo(temp.resolve("whole"), "volume"))
        .satisfies(volumes -> assertThat(volumes.get(5)).isLessThan(volumes.get(2)));
  }

  @Test
  void aFineAccuracyTakesDoublePrecisionUnlessMixedIsAskedFor() throws IOException {
    Path file = Runs.write(temp, QUARTZ);
    String fine = "potential.coulomb.accuracy=1e-6";
    Invocation free = Invocation.of("energy", file, "--set", fine, "--json");
    assertThat(free.err()).contains("needs double precision");
    assertThat(Runs.json(free.out()).get("energy").fieldNames())
        .toIterable()
        .containsExactly("total", "short_range", "coulomb");
    Invocation mixed = Invocation.of("energy", file, "--set", fine, "--precision", "mixed");
    assertThat(mixed.status()).isEqualTo(2);
    assertThat(mixed.err()).contains("rounding of mixed precision");
    Invocation none = Invocation.of("energy", file, "--set", "potential.coulomb.accuracy=2");
    assertThat(none.status()).isEqualTo(2);
  }

  @Test
  void theAuditOfTheMeltMatchesAnIndependentProgram() throws IOException {
    Files.copy(
        SOURCES.resolve("main/resources/org/fulgur/validation/melt-3000.data"),
        temp.resolve("melt.data"));
    Path file =
        Runs.write(
            temp,
            "structure = {file = 'melt.data', types = ['Si', 'O']}\npotential.preset = 'bks'");
    Invocation audit =
        Invocation.of(
            "audit", file, "--json", "--cutoffs=6,10", "--kappas=1", "--truncations=shifted-force");
    assertThat(audit.status()).as(audit.err()).isZero();
    JsonNode found = Runs.json(audit.out());
    JsonNode expected =
        Runs.json(Files.readString(SOURCES.resolve("test/resources/expected.json")));
    double exact = expected.at("/ewald/energy/coulomb").asDouble();
    double energy =
        expected.at("/sw2/energy/total").asDouble() - expected.at("/ewald/energy/total").asDouble();
    double pressure = 0;
    for (int k = 0; k < 3; k++) {
      pressure += expected.at("/sw2/pressure_tensor/" + k).asDouble() / 3;
      pressure -= expected.at("/ewald/pressure_tensor/" + k).asDouble() / 3;
    }
    assertThat(found.at("/run_file/energy_error").asDouble())
        .isCloseTo(energy / -exact, within(2e-6));
    assertThat(found.at("/run_file/pressure_error").asDouble()).isCloseTo(pressure, within(2.0));
    // From a Wolf sum and an Ewald sum in NumPy.
    assertThat(found.at("/run_file/force_error").asDouble()).isCloseTo(0.11224, within(1e-4));
    assertThat(audit.err()).doesNotContain("as it is built");
    assertThat(found.get("bond_length").asDouble()).isCloseTo(1.62, within(0.05));
    assertThat(found.get("scan")).hasSize(2);
    assertThat(found.get("warnings")).isEmpty();
    assertThat(found.get("recommended")).isEqualTo(found.get("run_file"));
    assertThat(Math.abs(found.at("/extrapolation/limit").asDouble() - exact))
        .isLessThan(Math.abs(found.at("/extrapolation/last").asDouble() - exact));
  }

  @Test
  void theAuditRefusesWhatItCannotUse() throws IOException {
    assertThat(Invocation.of("audit", Runs.write(temp, Runs.ARGON)).err())
        .contains("nothing to audit");
    Path file = Runs.write(temp, QUARTZ);
    for (String option : new String[] {"--cutoffs=-1", "--cutoffs=NaN", "--truncations=soft"}) {
      assertThat(Invocation.of("audit", file, option).status()).as(option).isEqualTo(2);
    }
    Invocation percent =
        Invocation.of("audit", file, "--device=java", "--cutoffs=6", "--force-error=15");
    assertThat(percent.err()).contains("as it is built", "0.15 for 15 %");
    assertThat(percent.status()).isEqualTo(2);
  }
}
