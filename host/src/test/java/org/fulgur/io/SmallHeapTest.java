package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.fulgur.InputException;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a heap of 256 MB must hold, and what it must refuse before it runs out. */
class SmallHeapTest {
  @TempDir Path folder;

  @Test
  void holdsAMillionAtomsAndRefusesFalseClaims() throws Exception {
    Path log = folder.resolve("output");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx256m",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(log))
        .contains(
            "2000000000 atoms are outside the limit",
            "90000000 atoms do not fit",
            "after 2 of the header's 1000000",
            "read 1000000 atoms");
  }

  static final class Child {
    public static void main(String[] args) throws IOException {
      Path folder = Path.of(args[0]);
      for (int claim : new int[] {2_000_000_000, 90_000_000, 1_000_000}) {
        try {
          Structures.read(Samples.file(folder, Samples.DATA.replace("2 atoms", claim + " atoms")));
        } catch (InputException refusal) {
          System.out.println(refusal.getMessage());
        }
      }
      Path file = folder.resolve("large.data");
      Structures.write(
          file,
          Crystals.fcc(Species.of("Ar"), 5.26)
              .withVelocities(new double[12])
              .withCharges(new double[4])
              .replicate(100, 50, 50));
      System.out.println("read " + Structures.read(file).atomCount() + " atoms");
    }
  }
}
