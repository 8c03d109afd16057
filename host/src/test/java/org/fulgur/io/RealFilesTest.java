package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fulgur.structure.Structure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from public repositories. Volumes are worked out from their headers. */
class RealFilesTest {
  @ParameterizedTest
  @CsvSource({
    "lammpstutorials__silica.data, '', 1, 576, 192, 7395.11",
    "glasagent__20Na2O-80SiO2.dump, Na O Si, 1, 300, 80, 4021.45",
    "glasagent__SiO2_glass_300_atoms.xyz, '', 1, 300, 100, 4481.99",
    "Atilaac__SiONa_25.extxyz, '', 1, 10020, 2505, 133875.23",
    "TheDisorderedOrganization__example-SiO2-1008at.xyz, '', 11, 1008, 336, 14916.00",
    "MotokiShiga__sio2_alpha_cristobalite.cif, '', 1, 12, 4, 171.185",
    "MorrowChem__POSCAR-SiO2-a-quartz, '', 1, 9, 3, 120.82"
  })
  void opens(String name, String types, int frames, int atoms, int silicon, double volume) {
    String shared = System.getProperty("fulgur.shared", "");
    assumeTrue(!shared.isEmpty(), "set -Dfulgur.shared to the folder that holds files/");
    List<Frame> read = new ArrayList<>();
    try (var reader =
        TrajectoryReader.open(
            Path.of(shared, "files", name),
            types.isEmpty() ? List.of() : List.of(types.split(" ")))) {
      reader.forEachRemaining(read::add);
    }
    Structure structure = read.get(0).structure();
    assertThat(read).hasSize(frames);
    assertThat(Samples.names(structure)).hasSize(atoms).filteredOn("Si"::equals).hasSize(silicon);
    assertThat(structure.cell().volume()).isCloseTo(volume, within(0.01));
  }
}
