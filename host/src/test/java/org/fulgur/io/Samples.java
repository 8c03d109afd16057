package org.fulgur.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Structure;

/** One small structure in every text format: Si at (1, 2, 3) and O at (4, 5, 6) in 10 × 20 × 30. */
final class Samples {
  static final String DATA =
      """
      a title

      2 atoms
      2 atom types
      0 1.0e1 xlo xhi
      0 20 ylo yhi
      0 30 zlo zhi

      Masses

      1 28.0855
      2 15.9994

      Atoms # charge

      2 2 -1.2 4.0 5 6
      1 1 2.4 1 2 3.0e0

      Velocities

      2 0.4 0.5 0.6
      1 0.1 0.2 0.3
      """;

  static final String DUMP =
      """
      ITEM: TIMESTEP
      7
      ITEM: NUMBER OF ATOMS
      2
      ITEM: BOX BOUNDS pp pp pp
      0 1.0e1
      0 20
      0 30
      ITEM: ATOMS id type element x y z
      2 2 O 4.0 5 6
      1 1 Si 1 2 3.0e0
      """;

  static final String XYZ =
      """
      2
      Lattice="1.0e1 0 0 0 20 0 0 0 30" Properties=species:S:1:pos:R:3:id:I:1
      O 4.0 5 6 2
      Si 1 2 3.0e0 1
      """;

  static final String POSCAR =
      """
      a title
      1.0
      1.0e1 0 0
      0 20 0
      0 0 30
      Si O
      1 1
      Cartesian
      1 2 3.0e0
      4.0 5 6
      """;

  static final String CIF =
      """
      data_sample
      _title
      ;
      loop_ 'in a text field
      ;
      _cell_length_a 1.0e1
      _cell_length_b 20.000(3)
      _cell_length_c 30
      loop_
      _symmetry_equiv_pos_as_xyz
      'x, y, z'
      loop_
      _atom_site_label
      _atom_site_type_symbol
      _atom_site_fract_x
      _atom_site_fract_y
      _atom_site_fract_z
      T1 Si4+ 0.1 0.1(2) 1.0e-1
      O1 O2- 0.4 0.25 0.2
      """;

  static final List<String> ALL = List.of(DATA, DUMP, XYZ, POSCAR, CIF);

  private Samples() {}

  /** Writes bytes under a name that tells nothing. */
  static Path file(Path folder, byte[] content) throws IOException {
    return Files.write(folder.resolve("sample"), content);
  }

  static Path file(Path folder, String text) throws IOException {
    return file(folder, text.getBytes(StandardCharsets.UTF_8));
  }

  static byte[] gzip(byte[] content) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(content);
    }
    return bytes.toByteArray();
  }

  /** Returns each atom's species name. */
  static List<String> names(Structure structure) {
    return Arrays.stream(structure.types())
        .mapToObj(type -> structure.species().get(type).name())
        .toList();
  }

  /** Returns quartz with velocities and charges, and atoms outside the cell. */
  static Structure movingQuartz(long seed) {
    Structure quartz = Crystals.quartz().replicate(2, 2, 2);
    var random = new Random(seed);
    return quartz
        .withPositions(
            Arrays.stream(quartz.positions()).map(x -> x + 20 * random.nextGaussian()).toArray())
        .withVelocities(random.doubles(3L * quartz.atomCount(), -9, 9).toArray())
        .withCharges(
            Arrays.stream(quartz.types()).mapToDouble(type -> type == 0 ? 2.4 : -1.2).toArray());
  }
}
