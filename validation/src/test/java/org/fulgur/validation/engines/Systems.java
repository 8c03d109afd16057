package org.fulgur.validation.engines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fulgur.Units;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.potential.ForceField;
import org.fulgur.potential.ForceFields;
import org.fulgur.potential.PairPotential;
import org.fulgur.potential.Pairs;
import org.fulgur.potential.Wolf;
import org.fulgur.structure.Cell;
import org.fulgur.structure.Crystals;
import org.fulgur.structure.Species;
import org.fulgur.structure.Structure;
import org.fulgur.validation.internal.check.Sample;

/** Small systems, each awkward for an engine in its own way. */
final class Systems {
  static final Sample MELT = Sample.standardMelt();
  static final Species ARGON = new Species("Ar", 1);

  private Systems() {}

  /** Returns 192 atoms of shaken cristobalite in a 14 Å cell. */
  static Sample silica() {
    return silica("small silica", Sample.shaken(Crystals.cristobalite().replicate(2, 2, 2), 0.1));
  }

  static Sample silica(String name, Structure structure) {
    return new Sample(name, structure, MELT.forceField());
  }

  static List<Sample> cells() {
    Structure small = silica().structure();
    double[] edges = small.cell().lengths();
    Structure unit = Sample.shaken(Crystals.quartz(), 0.1);
    Cell slab = Cell.orthorhombic(edges[0], edges[1], 120);
    return List.of(
        silica(),
        silica("a far origin", moved(small, 1e5, -3e4, 777.7, true)),
        silica("atoms far outside the cell", moved(small, 4000, -2500, 900, false)),
        silica("a 1000 Å box", moved(small, 993, -7, 500, false).withCell(Cell.cubic(1000))),
        silica("a slab", moved(small, 0, 0, -5, false).withCell(slab)),
        silica("one cell of quartz", unit),
        silica("a needle", Sample.shaken(unit.replicate(1, 1, 12), 0.02)),
        silica("tilts of half a length", tilted(small, 0.5, -0.5, 0.5)),
        silica("tilts beyond a length", tilted(small, 1.5, -1, 2)),
        silica("a rotated cell", rotated(Sample.thinQuartz().structure())),
        silica("a perfect crystal", Crystals.quartz().replicate(2, 2, 2)),
        Sample.thinQuartz());
  }

  static List<Sample> potentials() {
    return List.of(
        Sample.lennardJones(),
        argon("one atom and its images", Cell.of(new double[] {1.1, 0, 0, .3, 1.2, 0, 0, .2, 1.3})),
        argon("one atom alone", Cell.cubic(20)),
        argon("two atoms across a face", Cell.cubic(20), 19.1, 0.5, 0.2),
        argon("two atoms out of reach", Cell.cubic(20), 10, 9, 8),
        shellOnTheCutoff(),
        manySpecies(),
        ownCharges(),
        userFunction(),
        inCores(),
        new Sample(
            "a short range beyond the Coulomb cutoff",
            silica().structure(),
            ForceFields.bks()
                .withShortRange(Cutoff.shiftedForce(8))
                .withCoulomb(Wolf.of(Cutoff.shiftedForce(6)))));
  }

  static List<Sample> truncations() {
    Structure quartz = Sample.thinQuartz().structure();
    return Cutoff.names().stream()
        .map(
            name ->
                new Sample(
                    name,
                    quartz,
                    ForceFields.bks()
                        .withShortRange(Cutoff.named(name, 5.5))
                        .withCoulomb(Wolf.of(Cutoff.named(name, 9)))))
        .toList();
  }

  /** Returns Lennard-Jones atoms: one near the origin, and others at the given positions. */
  static Sample argon(String name, Cell cell, double... others) {
    double[] positions = new double[3 + others.length];
    Arrays.fill(positions, 0.1);
    System.arraycopy(others, 0, positions, 3, others.length);
    Structure atoms = Structure.of(cell, List.of(ARGON), new int[positions.length / 3], positions);
    return new Sample(name, atoms, Sample.lennardJones().forceField());
  }

  static Sample shellOnTheCutoff() {
    Structure fcc = Crystals.fcc(ARGON, 1.6).replicate(3, 3, 3);
    ForceField field = Sample.lennardJones().forceField().withShortRange(Cutoff.hard(3.2));
    return new Sample("a shell of neighbours on a hard cutoff", fcc, field);
  }

  static Sample manySpecies() {
    Structure sites = Sample.lennardJones().structure();
    Random random = new Random(3);
    List<Species> species = new ArrayList<>();
    ForceField field = ForceField.of(Units.LJ).withShortRange(Cutoff.polynomial(2, 2.5));
    for (int a = 0; a < 11; a++) {
      species.add(new Species("S" + a, 1 + 0.4 * a));
      for (int b = 0; b <= a; b++) {
        double depth = 0.5 + random.nextDouble();
        PairPotential potential =
            switch ((a + b) % 3) {
              case 0 -> Pairs.lennardJones(depth, 0.9 + 0.1 * random.nextDouble());
              case 1 -> Pairs.morse(depth, 4, 1.1);
              default -> Pairs.sum(Pairs.inversePower(depth, 9), Pairs.inversePower(-1, 4.5));
            };
        field = field.withPair("S" + a, "S" + b, potential);
      }
    }
    int[] types = IntStream.range(0, sites.atomCount()).map(i -> random.nextInt(11)).toArray();
    Structure mixture = Structure.of(sites.cell(), species, types, sites.positions());
    return new Sample("eleven species", mixture, field);
  }

  static Sample ownCharges() {
    Structure salt = Crystals.rockSalt(Species.of("Na"), Species.of("Cl"), 5.64).replicate(2, 2, 3);
    double[] charges = new Random(4).doubles(salt.atomCount(), -0.3, 0.3).toArray();
    double mean = Arrays.stream(charges).average().orElseThrow();
    int[] types = salt.types();
    Arrays.setAll(charges, i -> charges[i] - mean + (types[i] == 0 ? 1 : -1));
    ForceField field =
        ForceField.of(Units.METAL).withCoulomb(Wolf.of(Cutoff.shiftedForce(9)).withDamping(0.2));
    return new Sample(
        "a charge for each atom", Sample.shaken(salt, 0.1).withCharges(charges), field);
  }

  static Sample userFunction() {
    PairPotential wavy =
        Pairs.differentiable(
            "wavy", r -> r.pow(-12).add(r.multiply(8).cos().multiply(r.pow(-3)).multiply(0.5)));
    ForceField field =
        ForceField.of(Units.LJ).withPair("Ar", "Ar", wavy).withShortRange(Cutoff.cosine(3));
    return new Sample("a user's function", Sample.lennardJones().structure(), field);
  }

  /** Returns a Si–O and an O–O pair, both behind the barrier of BKS. */
  static Sample inCores() {
    double[] positions = {3, 3, 3, 4.1, 3.1, 3, 4.4, 4.3, 3.4};
    List<Species> species = List.of(Species.of("Si"), Species.of("O"));
    return silica("cores", Structure.of(Cell.cubic(25), species, new int[] {0, 1, 1}, positions));
  }

  static Structure moved(Structure structure, double x, double y, double z, boolean cellToo) {
    double[] by = {x, y, z};
    double[] positions = structure.positions();
    Arrays.setAll(positions, k -> positions[k] + by[k % 3]);
    Structure moved = structure.withPositions(positions);
    return cellToo ? moved.withCell(structure.cell().withOrigin(by)) : moved;
  }

  /** Tilts a doubled crystal by whole periods of its lattice, so that no atoms collide. */
  static Structure tilted(Structure structure, double xy, double xz, double yz) {
    double[] v = structure.cell().vectors();
    v[3] += xy * v[0];
    v[6] += xz * v[0];
    v[7] += yz * v[4];
    return structure.withCell(Cell.of(v));
  }

  static Structure rotated(Structure structure) {
    return structure
        .withCell(Cell.of(rotated(structure.cell().vectors())))
        .withPositions(rotated(structure.positions()));
  }

  private static double[] rotated(double[] vectors) {
    double[][] sevenths = {{2, 3, 6}, {3, -6, 2}, {6, 2, -3}};
    double[] result = new double[vectors.length];
    for (int k = 0; k < result.length; k++) {
      for (int m = 0; m < 3; m++) {
        result[k] += sevenths[k % 3][m] / 7 * vectors[k - k % 3 + m];
      }
    }
    return result;
  }
}
