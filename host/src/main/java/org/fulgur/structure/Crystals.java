package org.fulgur.structure;

import java.util.Arrays;
import java.util.List;

/** Unit cells of common crystals, to be enlarged with {@link Structure#replicate}. */
public final class Crystals {
  private static final double[] FACE_CENTRES = {0, 0, 0, 0, 0.5, 0.5, 0.5, 0, 0.5, 0.5, 0.5, 0};
  private static final List<Species> SILICA = List.of(Species.of("Si"), Species.of("O"));

  private Crystals() {}

  /**
   * Returns ideal β-cristobalite: 8 Si on a diamond lattice with a = 7.16 Å, and 16 O midway
   * between them.
   */
  public static Structure cristobalite() {
    double[] basis = {0, 0, 0, 2, 2, 2, 1, 1, 1, 1, 3, 3, 3, 1, 3, 3, 3, 1};
    double[] eighths = Arrays.stream(basis).map(value -> value / 8).toArray();
    return faceCentred(7.16, SILICA, new int[] {0, 0, 1, 1, 1, 1}, eighths);
  }

  /**
   * Returns α-quartz (P3₂21) in its hexagonal cell of 9 atoms: a = 4.916 Å, c = 5.4054 Å, Si at
   * (0.4697, 0, 0) and O at (0.4135, 0.2669, 0.1191).
   */
  public static Structure quartz() {
    double a = 4.916;
    Cell cell = Cell.of(new double[] {a, 0, 0, -a / 2, a * Math.sqrt(3) / 2, 0, 0, 0, 5.4054});
    double u = 0.4697;
    double x = 0.4135;
    double y = 0.2669;
    double z = 0.1191;
    double[][] sites = {
      {u, 0, 0},
      {0, u, 2.0 / 3},
      {-u, -u, 1.0 / 3},
      {x, y, z},
      {-y, x - y, z + 2.0 / 3},
      {y - x, -x, z + 1.0 / 3},
      {y, x, 2.0 / 3 - z},
      {-x, y - x, 1.0 / 3 - z},
      {x - y, -y, -z}
    };
    double[] fractions =
        Arrays.stream(sites).flatMapToDouble(Arrays::stream).map(s -> s - Math.floor(s)).toArray();
    return Structure.of(
        cell, SILICA, new int[] {0, 0, 0, 1, 1, 1, 1, 1, 1}, cell.toCartesian(fractions));
  }

  /** Returns the cubic cell of rock salt, with 4 atoms of each species. */
  public static Structure rockSalt(Species first, Species second, double latticeConstant) {
    return faceCentred(
        latticeConstant,
        List.of(first, second),
        new int[] {0, 1},
        new double[] {0, 0, 0, 0.5, 0, 0});
  }

  /** Returns the cubic cell of the face-centred lattice, with 4 atoms. */
  public static Structure fcc(Species species, double latticeConstant) {
    return faceCentred(latticeConstant, List.of(species), new int[] {0}, new double[3]);
  }

  private static Structure faceCentred(
      double edge, List<Species> species, int[] basisTypes, double[] basis) {
    int[] types = new int[4 * basisTypes.length];
    Arrays.setAll(types, atom -> basisTypes[atom / 4]);
    double[] fractions = new double[3 * types.length];
    Arrays.setAll(fractions, i -> (basis[3 * (i / 12) + i % 3] + FACE_CENTRES[i % 12]) % 1);
    Cell cell = Cell.cubic(edge);
    return Structure.of(cell, species, types, cell.toCartesian(fractions));
  }
}
