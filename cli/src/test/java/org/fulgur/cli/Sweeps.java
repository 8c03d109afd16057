package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fulgur.Checkpoint;

/** A tiny sweep, and ways to look at its results. */
final class Sweeps {
  /** Two densities with three seeds each. */
  static final String SIX_RUNS =
      Runs.THREE_STAGES
          + """
          [sweep]
          seeds = 3
          [sweep.vary]
          structure.density = [0.8, 0.9]
          """;

  /** Makes the last stage outlast any test. */
  static final String ENDLESS = "--set=stage.2.steps=1e9";

  private Sweeps() {}

  /** Returns the arguments of a sweep on the Java engine, which compiles no kernels. */
  static List<String> arguments(Path file, Path out, String... more) {
    List<String> words =
        new ArrayList<>(List.of("sweep", file.toString(), "--out", out.toString()));
    words.addAll(List.of(more));
    if (!words.contains("--device")) {
      words.addAll(List.of("--device", "java"));
    }
    return words;
  }

  static Invocation run(Path file, Path out, String... more) {
    return Invocation.of(arguments(file, out, more).toArray());
  }

  static Invocation succeed(Path file, Path out, String... more) {
    Invocation result = run(file, out, more);
    assertThat(result.status()).as(result.err()).isZero();
    return result;
  }

  /** Reads a table that has no commas within its cells. */
  static List<Map<String, String>> rows(Path csv) throws IOException {
    List<String> lines = Files.readAllLines(csv);
    String[] names = lines.get(0).split(",");
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      assertThat(cells).hasSameSizeAs(names);
      Map<String, String> row = new HashMap<>();
      IntStream.range(0, names.length).forEach(k -> row.put(names[k], cells[k]));
      rows.add(row);
    }
    return rows;
  }

  /** Asserts the same bits in the gathered tables and in the results of every run. */
  static void assertSameResults(Path actual, Path expected) throws IOException {
    for (String table : List.of("runs.csv", "means.csv", "curves.csv")) {
      assertThat(actual.resolve(table)).hasSameBinaryContentAs(expected.resolve(table));
    }
    List<Map<String, String>> runs = rows(expected.resolve("runs.csv"));
    assertThat(runs).isNotEmpty().allMatch(run -> run.get("status").equals("finished"));
    for (Map<String, String> run : runs) {
      Runs.assertSameResults(
          actual.resolve(run.get("folder")), expected.resolve(run.get("folder")));
    }
  }

  /** Waits for a condition; the test's own timeout ends a wait in vain. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(10);
    }
  }

  /** Waits until a run is in its last stage, which starts at step 80. */
  static void awaitLastStage(Path run) throws Exception {
    Path thermo = run.resolve("thermo.csv");
    await(() -> Files.exists(thermo) && Files.readString(thermo).contains("\n100,"));
  }

  /** Returns the option that ends an endless sweep soon after the checkpoints of some runs. */
  static String endingSoon(Path... runs) {
    long step =
        Arrays.stream(runs)
            .mapToLong(run -> Checkpoint.read(run.resolve("checkpoint.bin")).step())
            .max()
            .orElseThrow();
    return "--set=stage.2.steps=" + step;
  }
}
