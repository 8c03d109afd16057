package org.fulgur.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fulgur.Device;
import org.fulgur.io.Structures;

/** The README's melt, shortened. */
final class MainJob {
  private MainJob() {}

  static List<Object> arguments(Path home) {
    return List.of(
        "run",
        home.resolve("examples/melt.toml"),
        "--set=stage.steps=40",
        "--set=structure.replicate=[3,3,3]");
  }

  /** Checks that the job ran to its end on OpenCL in a folder, and returns its numbers. */
  static String results(Path folder) throws IOException {
    Path out = folder.resolve("melt.out");
    JsonNode summary = new ObjectMapper().readTree(out.resolve("summary.json").toFile());
    assertThat(summary.get("version").asText()).isEqualTo(Archive.VERSION);
    assertThat(Device.best().isOpenCl()).isTrue();
    assertThat(summary.get("device").toString()).contains(Device.best().name());
    assertThat(Structures.read(out.resolve("final.data")).atomCount()).isEqualTo(24 * 27);
    assertThat(out.resolve("report.html")).content().contains("<svg");
    String thermo = Files.readString(out.resolve("thermo.csv"));
    assertThat(thermo).contains("\n120,");
    return thermo + Files.readString(out.resolve("final.data"));
  }
}
