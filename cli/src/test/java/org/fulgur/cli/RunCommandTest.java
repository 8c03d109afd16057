package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fulgur.io.Structures;
import org.fulgur.io.TrajectoryReader;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final Path MELT = Path.of(System.getProperty("fulgur.root"), "examples/melt.toml");

  @TempDir Path temp;
  private Path file;
  private Path out;

  @BeforeEach
  void writeRunFile() throws IOException {
    file = Runs.write(temp, Runs.THREE_STAGES);
    out = temp.resolve("out");
  }

  @Test
  void stepsAndTimeCountOnAndEveryStageEndsWithARow() throws IOException {
    Invocation result = Runs.succeed(file, out);
    assertThat(Files.readAllLines(out.resolve("thermo.csv")).get(0))
        .isEqualTo(
            "step,time,temperature,potential,kinetic,total,conserved,pressure,volume,density");
    assertThat(Runs.thermo(out, "step").stream().map(Double::intValue))
        .containsExactly(0, 10, 20, 30, 40, 45, 50, 60, 70, 80, 90, 100, 110, 120);
    assertThat(Runs.thermo(out, "time").get(13))
        .isCloseTo(45 * 0.004 + 35 * 0.002 + 40 * 0.005, within(1e-12));
    assertThat(Runs.thermo(out, "temperature").get(0)).isCloseTo(3.0, within(1e-12));
    assertThat(Runs.thermo(out, "volume").get(0)).isCloseTo(32 / 0.8442, within(1e-10));
    assertThat(frames("trajectory.dump")).containsExactly(0L, 20L, 40L, 60L, 80L, 100L, 120L);
    assertThat(result.err()).contains("1/3 cool 100%", "atom-steps/s").doesNotContain("\r", "\033");
    assertThat(result.out()).contains("3/3 md nvt: step 120").doesNotContain("%");
  }

  @Test
  void theSummaryHoldsTheSettingsWithTheirDefaults() throws IOException {
    Runs.succeed(file, out);
    JsonNode summary = Runs.summary(out);
    assertThat(summary.get("format_version").asInt()).isEqualTo(1);
    assertThat(summary.get("version").asText()).isNotEmpty();
    assertThat(summary.get("device").asText()).isEqualTo("java");
    assertThat(summary.at("/settings/seed").asInt()).isEqualTo(1);
    assertThat(summary.at("/settings/stage/2/thermostat").asText()).isEqualTo("rescaling");
    assertThat(summary.at("/settings/potential/short_range/inner").asDouble())
        .isCloseTo(1.6 * 2 / 3, within(1e-12));
    JsonNode stage = summary.at("/stages/1");
    assertThat(stage.get("atom_steps_per_second").asDouble() * stage.get("wall_seconds").asDouble())
        .isCloseTo(32 * 35, within(1e-6));
  }

  @Test
  void aRunFromFinalDataOrTheCheckpointKeepsTheVelocities() throws IOException {
    Runs.succeed(file, out);
    double last = Runs.thermo(out, "total").get(13);
    for (String name : List.of("final.data", "checkpoint.bin")) {
      Path next = temp.resolve("from-" + name);
      Runs.succeed(
          file,
          next,
          "--set=structure.build=",
          "--set=structure.replicate=",
          "--set=structure.file=out/" + name,
          "--set=stage.steps=0");
      assertThat(Runs.thermo(next, "total").get(0)).isCloseTo(last, within(1e-9));
    }
  }

  @Test
  void aRateOrATimeSetsTheLength() throws IOException {
    Runs.succeed(
        file,
        out,
        "--set=stage.cool.steps=",
        "--set=stage.cool.rate=12.5",
        "--set=stage[1].steps=",
        "--set=stage[1].time=0.05");
    assertThat(Runs.summary(out).at("/stages/0/steps").asInt()).isEqualTo(30);
    assertThat(Runs.summary(out).at("/stages/1/steps").asInt()).isEqualTo(25);
  }

  @Test
  void logarithmicFramesStartOverInEachStage() throws IOException {
    Runs.succeed(
        file,
        out,
        "--set=output.trajectory_every=",
        "--set=output.trajectory_format=xyz",
        "--set=output.trajectory_spacing=logarithmic",
        "--set=output.trajectory_per_decade=1");
    assertThat(frames("trajectory.xyz")).containsExactly(0L, 1L, 10L, 45L, 46L, 55L, 80L, 81L, 90L);
  }

  @Test
  void aBlowUpNamesStepAndAtomsAndSavesTheLastGoodFrame() {
    Invocation result =
        Runs.run(file, out, "--set=stage.2.temperature=100", "--set=stage.2.timestep=0.04");
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    assertThat(result.err())
        .containsPattern("(?i)step \\d+")
        .containsIgnoringCase("atom")
        .contains("last-good.data")
        .doesNotContain("Exception");
    Structure frame = Structures.read(out.resolve("last-good.data"), List.of("Ar"));
    assertThat(frame.atomCount()).isEqualTo(32);
    assertThat(frame.velocities()).isPresent();
    assertThat(out.resolve("final.data")).doesNotExist();
  }

  @Test
  void aTimeStepInFemtosecondsIsRefusedBeforeTheFirstStage() {
    Invocation result = Runs.run(MELT, out, "--set=stage.hold.timestep=1.6");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("fs", "0.0016").hasLineCount(1);
    assertThat(out).doesNotExist();
  }

  @Test
  void theExampleRunsOnTheDefaultDevice() throws IOException {
    Runs.succeed(
        MELT, out, "--device", "auto", "--set=stage.steps=10", "--set=structure.replicate=[2,2,2]");
    assertThat(Runs.thermo(out, "density")).hasSize(4).allMatch(d -> Math.abs(d - 2.37) < 1e-9);
    assertThat(Structures.read(out.resolve("final.data")).counts()).containsExactly(64, 128);
  }

  @Test
  void misuseGetsStatusTwoAndNoResult() {
    List<Invocation> misuses =
        List.of(
            Invocation.of(),
            Invocation.of("rnu", file),
            Invocation.of("run"),
            Runs.run(temp.resolve("absent.toml"), out),
            Runs.run(temp, out),
            Runs.run(file, file),
            Runs.run(file, out, "--device", "no such device"),
            Runs.run(file, out, "--precision", "half"),
            Runs.run(file, out, "--wall-time", "90"),
            Runs.run(file, out, "--resume", "--overwrite"));
    assertThat(misuses)
        .allSatisfy(
            misuse -> {
              assertThat(misuse.status()).as(misuse.err()).isEqualTo(2);
              assertThat(misuse.out()).isEmpty();
              assertThat(misuse.err()).startsWith("fulgur: ").doesNotContain("Exception");
            });
  }

  @Test
  void devicesMarksTheDefault() {
    Invocation result = Invocation.of("devices");
    assertThat(result.out()).contains("java", "reference");
    assertThat(result.out().lines().filter(line -> line.startsWith("* "))).hasSize(1);
  }

  private List<Long> frames(String name) {
    List<Long> steps = new ArrayList<>();
    try (TrajectoryReader reader = TrajectoryReader.open(out.resolve(name))) {
      reader.forEachRemaining(frame -> steps.add(frame.step()));
    }
    return steps;
  }
}
