package org.fulgur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The two inputs of docs/lammps.md describe the same system. */
@Timeout(300)
class LammpsPageTest {
  @TempDir Path temp;

  @Test
  void bothInputsGiveTheSameEnergyAndPressure() throws Exception {
    try (InputStream melt =
        getClass().getResourceAsStream("/org/fulgur/validation/melt-3000.data")) {
      Files.copy(melt, temp.resolve("melt.data"));
    }
    Files.writeString(
        temp.resolve("in"),
        block("lammps").replaceFirst("run \\d+", "run 0\nprint \"\\$(pe) \\$(press)\" file found"));
    Process lammps =
        new ProcessBuilder("lmp", "-in", "in")
            .directory(temp.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(lammps.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(lammps.waitFor()).as(log).isZero();
    String[] expected = Files.readString(temp.resolve("found")).strip().split(" ");

    Path out = temp.resolve("out");
    Runs.succeed(
        Runs.write(temp, block("toml")),
        out,
        "--set=stage.steps=1",
        "--set=analysis={enabled=false,report=false}");
    // LAMMPS approximates erfc to 1e-7, in terms that sum to 6e4 eV and, with both signs, 1e6 bar.
    assertThat(Runs.thermo(out, "potential").get(0))
        .isCloseTo(Double.parseDouble(expected[0]), within(0.06));
    assertThat(Runs.thermo(out, "pressure").get(0))
        .isCloseTo(Double.parseDouble(expected[1]), within(1.0));
  }

  private static String block(String language) throws IOException {
    String page = Files.readString(Path.of(System.getProperty("fulgur.root"), "docs", "lammps.md"));
    Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(page);
    assertThat(block.find()).isTrue();
    return block.group(1);
  }
}
