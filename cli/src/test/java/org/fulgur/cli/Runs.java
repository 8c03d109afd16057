package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Tiny run files, and ways to look at their results. */
final class Runs {
  /** A Lennard-Jones liquid of 32 atoms, in 14 lines. */
  static final String ARGON =
      """
      units = "lj"
      [structure]
      build = "fcc"
      types = ["Ar"]
      replicate = [2, 2, 2]
      density = 0.8442
      [[potential.pair]]
      species = ["Ar", "Ar"]
      form = "lj"
      epsilon = 1.0
      sigma = 1.0
      [potential.short_range]
      cutoff = 1.6
      truncation = "poly3"
      """;

  /** A Langevin ramp of 45 steps, 35 steps of NVE and 40 of rescaling. */
  static final String THREE_STAGES =
      ARGON
          + """
          [[stage]]
          name = "cool"
          ensemble = "nvt"
          thermostat = "langevin"
          temperature = [3.0, 1.5]
          timestep = 0.004
          steps = 45
          [[stage]]
          ensemble = "nve"
          timestep = 0.002
          steps = 35
          [[stage]]
          ensemble = "nvt"
          temperature = 1.5
          timestep = 0.005
          steps = 40
          [output]
          thermo_every = 10
          trajectory_every = 20
          checkpoint_every = 25
          """;

  private Runs() {}

  static Path write(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("run.toml"), text);
  }

  /** Runs on the Java engine, which compiles no kernels. */
  static Invocation run(Path file, Path out, Object... more) {
    return Invocation.of(arguments(file, out, more).toArray());
  }

  static Invocation succeed(Path file, Path out, Object... more) {
    Invocation result = run(file, out, more);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** Starts the same command in a process of its own, with both streams going to a log. */
  static Process spawn(Path log, Path file, Path out, Object... more) throws IOException {
    return process(arguments(file, out, more)).redirectOutput(log.toFile()).start();
  }

  /** Prepares any command for a process of its own, with its two streams joined. */
  static ProcessBuilder process(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                // A shell's background jobs, and so perhaps these tests, start with SIGINT ignored.
                "env",
                "--default-signal=INT",
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }

  static JsonNode summary(Path out) throws IOException {
    return json(Files.readString(out.resolve("summary.json")));
  }

  /** Returns one column of thermo.csv. */
  static List<Double> thermo(Path out, String column) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve("thermo.csv"));
    int index = List.of(lines.get(0).split(",")).indexOf(column);
    return lines.stream().skip(1).map(line -> Double.valueOf(line.split(",")[index])).toList();
  }

  /** Returns the content of every visible file. */
  static Map<String, String> contents(Path out) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            out.relativize(file).toString(),
            Base64.getEncoder().encodeToString(Files.readAllBytes(file)));
      }
    }
    contents.keySet().removeIf(name -> name.startsWith("."));
    return contents;
  }

  /** Asserts the same bits in all files but those that hold wall times. */
  static void assertSameResults(Path actual, Path expected) throws IOException {
    Map<String, String> found = contents(actual);
    Map<String, String> wanted = contents(expected);
    for (Map<String, String> files : List.of(found, wanted)) {
      files
          .keySet()
          .removeIf(
              name -> name.matches("checkpoint.*|summary.json|report.html|run.log|status.json"));
    }
    assertThat(found.keySet()).isEqualTo(wanted.keySet()).contains("thermo.csv", "final.data");
    assertThat(wanted.keySet())
        .as("files that differ")
        .filteredOn(name -> !wanted.get(name).equals(found.get(name)))
        .isEmpty();
  }

  private static List<String> arguments(Path file, Path out, Object... more) {
    List<String> words = new ArrayList<>(List.of("run", file.toString(), "--out", out.toString()));
    Arrays.stream(more).map(String::valueOf).forEach(words::add);
    if (!words.contains("--device")) {
      words.addAll(List.of("--device", "java"));
    }
    return words;
  }
}
