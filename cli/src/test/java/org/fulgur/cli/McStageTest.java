package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stages of Monte Carlo. */
class McStageTest {
  private static final String SILICA =
      """
      [structure]
      build = "cristobalite"
      [potential]
      preset = "bks"
      [[stage]]
      temperature = 3000
      steps = 10
      [[stage]]
      name = "sample"
      kind = "mc"
      temperature = 4000
      pressure = 1000
      exact = true
      accuracy = 1e-4
      equilibration = 12
      sweeps = 30
      [output]
      thermo_every = 5
      """;

  private static final String ARGON =
      Runs.ARGON + "[[stage]]\nkind = \"mc\"\ntemperature = 1.5\nsweeps = 20\n";

  @TempDir Path temp;

  @Test
  void reportsSweepsAndAcceptance() throws IOException {
    Path out = temp.resolve("out");
    Invocation run = Runs.succeed(Runs.write(temp, SILICA), out);
    assertThat(run.err()).contains("In the 18 sweeps up to step 40, Monte Carlo accepted");
    assertThat(Runs.thermo(out, "step")).endsWith(35.0, 40.0);
    assertThat(Runs.thermo(out, "time").subList(2, 9)).containsOnly(0.01);
    assertThat(Runs.thermo(out, "temperature").get(8)).isCloseTo(4000, within(1e-9));
    List<Double> conserved = Runs.thermo(out, "conserved");
    assertThat(conserved.get(8)).isCloseTo(conserved.get(3), within(2e-3));

    JsonNode stage = Runs.summary(out).get("stages").get(1);
    assertThat(stage.get("atom_steps_per_second").asDouble()).isPositive();
    assertThat(stage.has("diffusion")).isFalse();
    for (String key : List.of("moves", "moves_by_species/Si", "volume_moves", "blocks")) {
      assertThat(stage.at("/acceptance/" + key).asDouble()).as(key).isBetween(0.05, 1.0);
    }
    String[] mean =
        Files.readAllLines(out.resolve("averages.csv")).stream()
            .filter(line -> line.startsWith("2,potential,"))
            .findFirst()
            .orElseThrow()
            .split(",");
    double sampled = Runs.thermo(out, "potential").subList(5, 9).stream().reduce(0.0, Double::sum);
    assertThat(Double.parseDouble(mean[2])).isCloseTo(sampled / 4, within(1e-3));
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("30 sweeps of Metropolis Monte Carlo", "against the Ewald energy")
        .doesNotContain("NaN");
  }

  @Test
  void aResumedStageMatchesAnUnbrokenOne() throws IOException {
    Path file = Runs.write(temp, SILICA);
    Runs.succeed(file, temp.resolve("whole"));
    Runs.succeed(file, temp.resolve("parts"), "--set", "stage.sample.sweeps=7");
    Runs.succeed(file, temp.resolve("parts"), "--resume");
    Runs.assertSameResults(temp.resolve("parts"), temp.resolve("whole"));
  }

  @ParameterizedTest
  @CsvSource({
    "stage.0.steps=5, sweeps",
    "stage.0.ensemble=nve, nvt",
    "stage.0.ensemble=npt, pressure",
    "stage.0.temperature=0, above 0",
    "stage.0.block_length=5, exact = true",
    "stage.0.exact=true, no Coulomb sum"
  })
  void refusesWithTheReason(String setting, String reason) throws IOException {
    Invocation run = Runs.run(Runs.write(temp, ARGON), temp.resolve("out"), "--set", setting);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
  }
}
