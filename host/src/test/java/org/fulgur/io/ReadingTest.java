package org.fulgur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fulgur.io.Samples.CIF;
import static org.fulgur.io.Samples.DATA;
import static org.fulgur.io.Samples.DUMP;
import static org.fulgur.io.Samples.POSCAR;
import static org.fulgur.io.Samples.XYZ;
import static org.fulgur.io.Samples.names;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fulgur.Units;
import org.fulgur.io.internal.TextFiles;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingTest {
  private static final double[] POSITIONS = {1, 2, 3, 4, 5, 6};
  private static final String MASSES = "1 28.0855\n2 15.9994";
  private static final String ATOMS = "Atoms # charge\n\n2 2 -1.2 4.0 5 6\n1 1 2.4 1 2 3.0e0";

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private Structure read(String text, String... types) throws IOException {
    return Structures.read(
        Samples.file(folder, text),
        ReadOptions.defaults().withTypes(List.of(types)).withNotices(notices::add));
  }

  private static void assertSample(Structure structure) {
    assertThat(names(structure)).containsExactly("Si", "O");
    assertThat(structure.positions()).containsExactly(POSITIONS, within(1e-13));
    assertThat(structure.cell().vectors())
        .containsExactly(new double[] {10, 0, 0, 0, 20, 0, 0, 0, 30}, within(1e-13));
  }

  static List<String> samples() {
    return Samples.ALL;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void spellingChangesNothing(String text) throws IOException {
    for (String variant :
        List.of(
            text,
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            text.replace("\n", "\r\r\n"),
            text.replace(" ", "\t"),
            text.replace("0 ", "0\u00a0"),
            text.replace("\n", "  \n\n"),
            "\n\n" + text,
            "# a comment\n" + text,
            text.stripTrailing(),
            text.toUpperCase(Locale.ROOT),
            text.toLowerCase(Locale.ROOT),
            text.replace("0e", "0D"),
            text.replace("a title", ""),
            text.replace("a title", "3"),
            text.replace("a title", "# 10 atoms"))) {
      assertSample(read(variant));
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void encodingChangesNothing(String text) throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] bytes = (mark + text).getBytes(charset);
        assertSample(Structures.read(Samples.file(folder, bytes)));
        assertSample(Structures.read(Samples.file(folder, Samples.gzip(bytes))));
      }
    }
    assertSample(
        Structures.read(
            Samples.file(folder, ("# Ångström\n" + text).getBytes(StandardCharsets.ISO_8859_1))));
  }

  @Test
  void smallTextsComeWithPlainLineEnds() throws IOException {
    Path file = Samples.file(folder, "\uFEFFa = 'Å'\r\nb\rc".getBytes(StandardCharsets.UTF_16LE));
    assertThat(TextFiles.read(file)).isEqualTo("a = 'Å'\nb\nc");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Atoms\n2 2 4 5 6\n1 1 1 2 3",
        "Atoms\n2 2 0 4 5 6\n1 1 0 1 2 3",
        "Atoms\n2 9 2 -1.2 4 5 6\n1 9 1 2.4 1 2 3",
        "Atoms\n2 2 14 5 -54 -1 0 2\n1 1 1 2 3 0 0 0",
        "Atoms # molecular\n2 1 2 4 5 6\n1 2 1 1 2 3",
        "Atoms # id type q x y z\n2.0 2.0 -1 4 5 6\n1e0 1 1 1 2 3",
        "Pair Coeffs # lj/cut\n1 1 1\n2 1 1\nPairIJ Coeffs\n1 2 1 1\nAtoms # atomic/kk\n2 2 4 5 6\n1 1 1 2 3",
        "Atom Type Labels\n1 Si1\n2 OS\nAtoms\n2 OS 4 5 6\n1 Si1 1 2 3"
      })
  void dataStyles(String atoms) throws IOException {
    Structure structure = read(DATA.replace(ATOMS, atoms));
    assertSample(structure);
    assertThat(structure.velocities().orElseThrow()).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5, 0.6);
  }

  @Test
  void dataImagesFollowTheTilts() throws IOException {
    Structure structure =
        read(
            DATA.replace("0 20 ylo yhi", "-5 15 ylo yhi\n5 -2 3 xy xz yz")
                .replace("5 6\n", "5 6 1 -1 2\n")
                .replace("3.0e0", "3 0 0 0"));
    assertThat(structure.cell().vectors()).containsExactly(10, 0, 0, 5, 20, 0, -2, 3, 30);
    assertThat(structure.cell().origin()).containsExactly(0, -5, 0);
    assertThat(structure.positions()).containsExactly(1, 2, 3, 4 + 10 - 5 - 4, 5 - 20 + 6, 6 + 60);
    assertThat(structure.charges().orElseThrow()).containsExactly(2.4, -1.2);
  }

  @Test
  void dataInAGeneralTriclinicBox() throws IOException {
    String box = "0 10 0 avec\n-20 0 0 bvec\n0 0 30 cvec\n1 2 3 abc origin\n";
    Cell cell = read(DATA.replaceAll("(?s)0 1.0e1 xlo.*zhi\n", box)).cell();
    assertThat(cell.vectors()).containsExactly(0, 10, 0, -20, 0, 0, 0, 0, 30);
    assertThat(cell.origin()).containsExactly(1, 2, 3);
  }

  @Test
  void realUnitsHaveFemtoseconds() throws IOException {
    assertThat(
            read(DATA.replace("a title", "via write_data, units = real"))
                .velocities()
                .orElseThrow()[0])
        .isEqualTo(100);
  }

  @Test
  void speciesComeFromMassesCommentsOrTypes() throws IOException {
    assertThat(names(read(DATA.replace(MASSES, "1 16\n2 28.1")))).containsExactly("O", "Si");
    assertSample(read(DATA.replace("Masses\n\n" + MASSES, ""), "si", "O"));
    assertSample(
        read(
            DATA.replace("Masses\n\n" + MASSES, "").replace("a title", "type 1 = Si, type 2 = O")));
    assertSample(
        read(
            DATA.replace("Masses\n\n" + MASSES, "")
                .replace("5 6\n", "5 6 # O\n")
                .replace("3.0e0", "3 # Si")));
    assertThat(notices).isEmpty();
    Structure reduced = read(DATA.replace(MASSES, "1 1.0 # Si\n2 0.57 # O"));
    assertThat(reduced.species()).containsExactly(Species.of("Si"), Species.of("O"));
    assertThat(notices).hasSize(2).anyMatch(notice -> notice.contains("1.0 is not that of Si"));
  }

  @Test
  void typesThatOverruleTheTitleOfAPoscarSaySo() throws IOException {
    String untyped = Samples.POSCAR.replace("Si O\n", "");
    assertSample(read(untyped.replace("a title", "Si O"), "si", "O"));
    assertThat(notices).isEmpty();
    assertSample(read(untyped.replace("a title", "O Si"), "Si", "O"));
    assertThat(notices).singleElement().asString().contains("although the title says [O, Si]");
  }

  @Test
  void isotopesKeepTheirMassAndTypesOfOneElementMerge() throws IOException {
    assertThat(read(DATA.replace("15.9994", "17.999 # O")).species().get(1))
        .isEqualTo(new Species("O", 17.999));
    assertThat(read(DATA.replace("28.0855", "15.9994")).counts()).containsExactly(2);
  }

  @Test
  void reducedUnitsKeepNamesAndMasses() throws IOException {
    Path file = Samples.file(folder, DATA.replace(MASSES, "2 2"));
    assertThat(
            Structures.read(
                    file, ReadOptions.defaults().withUnits(Units.LJ).withTypes(List.of("A", "B")))
                .species())
        .containsExactly(new Species("A", 1), new Species("B", 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id type xs ys zs\n2 2 0.4 0.25 0.2\n1 1 0.1 0.1 0.1",
        "xsu ysu zsu type\n0.1 0.1 0.1 1\n0.4 0.25 0.2 2",
        "id type x y z ix iy iz\n2 2 -6 25 6 1 -1 0\n1 1 1 2 3 0 0 0",
        "id type x y z xu yu zu ix iy iz c_pe\n9 2 0 0 0 4 5 6 1 1 1 nan\n3 1 0 0 0 1 2 3 1 1 1 0",
        "id type element x y z\n2 2 C 4 5 6\n1 1 C 1 2 3",
        "id type x y z\n2 O 4 5 6\n1 Si 1 2 3"
      })
  void dumpColumns(String atoms) throws IOException {
    assertSample(read(DUMP.replaceAll("(?s)id type.*", atoms), "Si", "O"));
  }

  @Test
  void triclinicDumpBoundsEncloseTheCell() throws IOException {
    String text =
        "ITEM: UNITS\nreal\nITEM: TIME\n500\n"
            + DUMP.replaceAll(
                "(?s)pp pp pp.*",
                "xy xz yz pp pp pp\n-1 14 3\n-2 22 -2\n3 33 -4\nITEM: ATOMS mass type xs ys zs vx vy vz\n28.09 1 0 0 0 1 0 0\n16 2 1 1 1 0 0 0\n");
    try (var reader = TrajectoryReader.open(Samples.file(folder, text))) {
      Frame frame = reader.next();
      assertThat(frame.step()).isEqualTo(7);
      assertThat(frame.time()).isEqualTo(0.5);
      assertThat(names(frame.structure())).containsExactly("Si", "O");
      assertThat(frame.structure().cell().vectors())
          .containsExactly(10, 0, 0, 3, 20, 0, -2, -4, 30);
      assertThat(frame.structure().positions()).containsExactly(1, 2, 3, 12, 18, 33);
      assertThat(frame.structure().velocities().orElseThrow()[0]).isEqualTo(1000);
    }
    assertSample(
        read(
            DUMP.replace(
                "pp pp pp\n0 1.0e1\n0 20\n0 30",
                "abc origin pp pp pp\n10 0 0 1\n0 20 0 1\n0 0 30 1")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "note=\"a \\\"Lattice=1\\\" b\" Lattice = '10 0 0 0 20 0 0 0 30'\nSi1 1 2 3\nO1 4 5 6",
        "Lattice=[[10, 0, 0], [0, 20, 0], [0, 0, 30]] Properties=pos:R:3:Z:I:1\n1 2 3 14\n4 5 6 8",
        "Lattice={10 1e-15 0 0 20 0 0 0 30} Properties=species:S:1:type:I:1:pos:R:3\nSi 14 1 2 3\nO 8 4 5 6",
        "Lattice=\"10 0 0 0 20 0 0 0 30\"\n1 1 2 3 0.5\n2 4 5 6 0.5",
        "Lattice=\"10 0 0 0 20 0 0 0 30\"\n14 1 2 3\n8 4 5 6",
        "Lattice=\"10 0 0 0 20 0 0 0 -30\"\nSi 1 2 3\nO 4 5 6",
        "Lattice=\"10 0 0 0 20 0 0 0 30\" Properties=id:I:1:species:S:1:pos:R:3\n1 O 4 5 6\n0 Si 1 2 3"
      })
  void xyzSpellings(String rest) throws IOException {
    assertSample(read("2\n" + rest + "\n", "Si", "O"));
  }

  @Test
  void plainXyzTakesAGivenCell() throws IOException {
    for (String comment : List.of("", "# it's 300 K", "10 10 10", "2 atoms")) {
      Path file = Samples.file(folder, "2\n" + comment + "\nSi 1 2 3\nO 4 5 6\n");
      assertSample(
          Structures.read(file, ReadOptions.defaults().withCell(Cell.orthorhombic(10, 20, 30))));
    }
  }

  @Test
  void xyzMomentaAreInAsesUnits() throws IOException {
    String text =
        "1\nLattice=\"9 0 0 0 9 0 0 0 9\" Properties=species:S:1:pos:R:3:momenta:R:3\nO 0 0 0 15.9994 0 0\n";
    // ASE's unit of time is 10.1805 fs.
    assertThat(read(text).velocities().orElseThrow()[0]).isCloseTo(1000 / 10.1805, within(1e-3));
    assertThat(read(text.replace("momenta", "velo")).velocities()).isEmpty();
    assertThat(notices).singleElement().asString().contains("velocities are left out");
  }

  @Test
  void severalFramesGiveTheFirstWithANotice() throws IOException {
    assertSample(read(XYZ + XYZ.replace("4.0", "7")));
    assertThat(notices).singleElement().asString().contains("several frames");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t\n2\n5 0 0\n0 10 0\n0 0 15\nSi_pv O/ab12\n1 1\nSelective dynamics\nk\n.5 1 1.5 T T F\n2 2.5 3 F F F\n",
        "t\n-6000\n1 0 0\n0 2 0\n0 0 3\nSi O ! names\n1 1\nDirect\n.1 .1 .1 Si\n.4 .25 .2 O\n\n0 0 0\n0 0 0\n",
        "Si O\n10 20 30\n1 0 0\n0 1 0\n0 0 1\n1 1\ncart\n.1 .1 .1\n.4 .25 .2\n",
        "t\n1\n10 0 0\n0 20 0\n0 0 30\nSi O\n1 1\nDirect configuration= 1\n.1 .1 .1\n.4 .25 .2\nDirect configuration= 2\n0 0 0\n.5 0 0\n"
      })
  void poscarForms(String text) throws IOException {
    assertSample(read(text));
    assertThat(read(text).velocities()).isEmpty();
  }

  @Test
  void poscarVelocitiesArePerFemtosecond() throws IOException {
    assertThat(read(POSCAR + "\n0.001 0 0\n0 0 -0.002\n\n1\n2.0\n").velocities().orElseThrow())
        .containsExactly(1, 0, 0, 0, 0, -2);
  }

  @Test
  void cifExpandsQuartzFromRoundedSites() throws IOException {
    // The International Tables' origin lies c/3 above that of Crystals.quartz().
    Structure quartz =
        read(
            """
            data_global
            _publ_author_name 'O'Brien'
            data_quartz
            _cell.length_a 4.916(1) _cell_length_b 4.916 _cell_length_c 5.4054
            _cell_angle_gamma 120
            _symmetry_space_group_name_H-M 'P 32 2 1'
            loop_ _space_group_symop_id _space_group_symop_operation_xyz
            1 x,y,z 2 '-y, x-y, z+2/3' 3 "-X+Y,-X,0.3333+Z" 4 y,x,-z 5 +x-y,-y,-z+1/3 6 -x,-x+y,2/3-z
            loop_ _atom_site_label _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z _atom_site_occupancy
            Si1 0.4697(1) 0 0.6667 1.0
            O1 0.4135 0.2669 0.785766666667 .
            O2 0.2669 0.4135 -0.785766666667 1
            """);
    Structure expected = Crystals.quartz();
    assertThat(quartz.counts()).containsExactly(3, 6);
    assertThat(quartz.cell().vectors()).containsExactly(expected.cell().vectors(), within(1e-14));
    double[] fractions = quartz.cell().toFractional(quartz.positions());
    assertThat(fractions[2]).isCloseTo(2.0 / 3, within(1e-15));
    double[] wanted = expected.cell().toFractional(expected.positions());
    for (int atom = 0; atom < 9; atom++) {
      int at = 3 * atom;
      assertThat(IntStream.range(0, 9))
          .anyMatch(
              other ->
                  IntStream.range(0, 3)
                      .allMatch(
                          k ->
                              Math.abs(
                                      Math.IEEEremainder(
                                          fractions[3 * other + k]
                                              - wanted[at + k]
                                              + (k == 2 ? 1.0 / 3 : 0),
                                          1))
                                  < 1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.333,4",
    "0.6666,8",
    "0.66670,8",
    "0.1667,2",
    "0.08333,1",
    "0.33,0",
    "0.33300,0",
    "0.3335,0",
    "0.417,0"
  })
  void cifSnapsOnlyWhatTheDigitsAllow(String word, int twelfths) throws IOException {
    double expected = twelfths == 0 ? Double.parseDouble(word) : twelfths / 12.0;
    assertThat(read(CIF.replace("O2- 0.4", "O2- " + word)).positions()[3])
        .isCloseTo(10 * expected, within(1e-14));
  }
}
