package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.fulgur.InputException;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;

/** Round trips of random structures, and fuzzing of every reader. */
class FilePropertiesTest {
  private static final List<String> TOKENS =
      List.of(
          "",
          "0",
          "-1",
          "1",
          "3",
          "2000000000",
          "99999999999999999999",
          "1e15",
          "1e-320",
          "1e400",
          "nan",
          "1,5",
          ".",
          "?",
          "-",
          "#",
          "'",
          "\"",
          ";",
          "\n",
          "\n;",
          "=",
          ":",
          "\\",
          "[",
          "\0",
          "é",
          "loop_",
          "data_",
          "Atoms",
          "Masses",
          "Velocities",
          "ITEM:",
          "Si",
          "Direct",
          "xy",
          "mass",
          "x,y,1/0",
          "\n-x,-y,-z\n",
          " fulgur=1 ",
          ":masses:R:1",
          ":momenta:R:3");

  private Path folder;

  @BeforeProperty
  void makeFolder() throws IOException {
    folder = Files.createTempDirectory("fulgur");
  }

  @AfterProperty
  void removeFolder() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void extendedXyzKeepsEverything(@ForAll long seed, @ForAll boolean packed) {
    Structure written = random(seed, true);
    Structure read = roundTrip(written, packed ? "a.xyz.gz" : "a.xyz");
    assertSameAtoms(read, written);
    assertThat(read.cell()).isEqualTo(written.cell());
    assertThat(read.charges().orElseThrow()).isEqualTo(written.charges().orElseThrow());
    assertThat(read.positions()).containsExactly(written.positions());
    assertThat(read.velocities().orElseThrow())
        .containsExactly(written.velocities().orElseThrow(), within(1e-14));
  }

  @Property(tries = 80, seed = "2")
  void lammpsFormatsTurnEverythingTogether(@ForAll long seed, @ForAll boolean dump) {
    Structure written = random(seed, !dump);
    Structure read = roundTrip(written, dump ? "a.dump" : "a.data");
    assertSameAtoms(read, written);
    // A rotation is known by what it does to a, and keeps all scalar products.
    assertThat(products(read)).containsExactly(products(written), within(1e-9));
    assertThat(read.cell().volume()).isCloseTo(written.cell().volume(), within(1e-9));
    double[] v = read.cell().vectors();
    double[] lattice = read.cell().withOrigin(new double[3]).toFractional(turnedLattice(written));
    assertThat(lattice)
        .containsExactly(Arrays.stream(lattice).map(Math::rint).toArray(), within(1e-9));
    if (!dump) {
      assertThat(read.charges().orElseThrow()).isEqualTo(written.charges().orElseThrow());
      assertThat(Math.max(Math.abs(v[3]), Math.abs(v[6]))).isLessThanOrEqualTo(v[0] / 2);
      assertThat(Math.abs(v[7])).isLessThanOrEqualTo(v[4] / 2);
    }
  }

  @Property(tries = 60, seed = "3")
  void crystalFormatsKeepFractions(@ForAll long seed, @ForAll @IntRange(max = 2) int format) {
    Structure written = random(seed, false);
    Structure read = roundTrip(written, List.of("a.cif", "POSCAR", "a.dcd").get(format));
    assertThat(Samples.names(read)).isEqualTo(Samples.names(written));
    assertThat(read.cell().heights()).containsExactly(written.cell().heights(), within(1e-10));
    double[] before = written.cell().toFractional(written.positions());
    double[] after = read.cell().toFractional(read.positions());
    for (int i = 0; i < before.length; i++) {
      assertThat(Math.IEEEremainder(after[i] - before[i], 1))
          .isCloseTo(0, within(format == 2 ? 1e-4 : 1e-11));
    }
  }

  @Property(tries = 3000, seed = "4", shrinking = ShrinkingMode.OFF)
  void damagedTextGivesOnlyInputErrors(@ForAll long seed, @ForAll @IntRange(max = 4) int format)
      throws IOException {
    var random = new SplittableRandom(seed);
    var pieces =
        new ArrayList<>(List.of(Samples.ALL.get(format).split("(?<=[\\s:=\"])|(?=[\\s:=\"])")));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(pieces.size());
      switch (random.nextInt(5)) {
        case 0 ->
            pieces.subList(at + 1, Math.min(pieces.size(), at + 1 + random.nextInt(60))).clear();
        case 1 -> pieces.addAll(at, List.copyOf(pieces.subList(random.nextInt(at + 1), at)));
        case 2 -> Collections.swap(pieces, at, random.nextInt(pieces.size()));
        default -> pieces.set(at, TOKENS.get(random.nextInt(TOKENS.size())));
      }
    }
    assertReadsOrRefuses(Samples.file(folder, String.join("", pieces)), random.nextBoolean());
  }

  @Property(tries = 800, seed = "5", shrinking = ShrinkingMode.OFF)
  void damagedBytesGiveOnlyInputErrors(@ForAll long seed, @ForAll @IntRange(max = 5) int format)
      throws IOException {
    Path file =
        folder.resolve(
            List.of("a.dcd", "a.data", "a.xyz", "a.dump.gz", "a.cif", "a.vasp").get(format));
    if (!Files.exists(file)) {
      Structures.write(file, random(1, false));
    }
    byte[] whole = Files.readAllBytes(file);
    var random = new SplittableRandom(seed);
    byte[] damaged =
        Arrays.copyOf(
            whole, random.nextInt(4) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
    }
    assertReadsOrRefuses(Files.write(file, damaged), false);
    Files.write(file, whole);
  }

  private static void assertReadsOrRefuses(Path file, boolean named) {
    try (var reader = TrajectoryReader.open(file, named ? List.of("Si", "O") : List.of())) {
      do {
        assertThat(reader.next().structure().density()).isPositive();
      } while (reader.hasNext());
    } catch (InputException refusal) {
      assertThat(refusal).hasMessageContaining(file.toString());
    }
  }

  private Structure roundTrip(Structure structure, String name) {
    Structures.write(folder.resolve(name), structure);
    return Structures.read(folder.resolve(name));
  }

  private static void assertSameAtoms(Structure read, Structure written) {
    assertThat(read.species()).isEqualTo(written.species());
    assertThat(read.types()).isEqualTo(written.types());
    assertThat(read.ids()).isEqualTo(written.ids());
  }

  /** Returns the cell's vectors with a along x and b in the xy plane, by Cholesky's method. */
  private static double[] turnedLattice(Structure structure) {
    double[] v = structure.cell().vectors();
    double ax = Math.sqrt(dot(v, 0, 0));
    double bx = dot(v, 0, 3) / ax;
    double cx = dot(v, 0, 6) / ax;
    double by = Math.sqrt(dot(v, 3, 3) - bx * bx);
    double cy = (dot(v, 3, 6) - bx * cx) / by;
    return new double[] {ax, 0, 0, bx, by, 0, cx, cy, Math.sqrt(dot(v, 6, 6) - cx * cx - cy * cy)};
  }

  private static double[] products(Structure s) {
    double[] all =
        Stream.of(
                Arrays.copyOf(s.cell().vectors(), 3),
                s.cell().origin(),
                s.positions(),
                s.velocities().orElseThrow())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    int n = all.length / 3;
    return IntStream.range(0, n * n).mapToDouble(k -> dot(all, 3 * (k / n), 3 * (k % n))).toArray();
  }

  private static double dot(double[] v, int p, int q) {
    return v[p] * v[q] + v[p + 1] * v[q + 1] + v[p + 2] * v[q + 2];
  }

  private static Structure random(long seed, boolean oddSpecies) {
    var random = new Random(seed);
    Cell cell = null;
    while (cell == null || Arrays.stream(cell.heights()).anyMatch(height -> height < 2)) {
      double[] vectors = random.doubles(9, -15, 15).toArray();
      try {
        cell = Cell.of(vectors).withOrigin(random.doubles(3, -50, 50).toArray());
      } catch (InputException leftHanded) {
        cell = null;
      }
    }
    int atoms = 2 + random.nextInt(6);
    List<Species> species =
        oddSpecies
            ? List.of(new Species("Ar", 1), new Species("O_b\"é", 28.0855))
            : List.of(Species.of("O"), Species.of("Si"));
    int[] types = IntStream.range(0, atoms).map(atom -> 2 * atom / atoms).toArray();
    return Structure.of(cell, species, types, random.doubles(3L * atoms, -60, 60).toArray())
        .withIds(LongStream.range(0, atoms).map(atom -> 1 + 3_000_000_000L * atom).toArray())
        .withVelocities(random.doubles(3L * atoms, -9, 9).toArray())
        .withCharges(random.doubles(atoms, -2, 2).toArray());
  }
}
