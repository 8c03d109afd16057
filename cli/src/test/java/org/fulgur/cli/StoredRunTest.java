package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder that was written on OpenCL in format 1 goes on, here on another device. */
class StoredRunTest {
  @Test
  void formatOneResumesWithItsRowsAndAnalysis(@TempDir Path out) throws Exception {
    Path stored = Path.of(StoredRunTest.class.getResource("format-1").toURI());
    try (Stream<Path> files = Files.list(stored.resolve("out"))) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(file.getFileName()));
      }
    }
    List<String> before = Files.readAllLines(out.resolve("thermo.csv"));

    Invocation resumed =
        Runs.succeed(stored.resolve("run.toml"), out, "--resume", "--set", "stage.2.steps=126");

    assertThat(resumed.err()).contains("another device").doesNotContain("without analysis");
    List<String> after = Files.readAllLines(out.resolve("thermo.csv"));
    assertThat(after.subList(0, after.size() - 1)).isEqualTo(before);
    assertThat(Runs.thermo(out, "step")).endsWith(120.0, 140.0);
    List<Double> conserved = Runs.thermo(out, "conserved");
    assertThat(conserved.get(conserved.size() - 1))
        .isCloseTo(conserved.get(conserved.size() - 2), within(0.05));
    assertThat(Runs.summary(out).get("stages")).hasSize(3);
    assertThat(out.resolve("report.html")).content().contains("<svg");
  }
}
