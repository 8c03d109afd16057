package org.fulgur.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fulgur.InputException;
import org.junit.jupiter.api.Test;

class StructureTest {
  /** Returns the sorted distances from an atom to all atoms of a type, over 27 images. */
  static double[] distances(Structure structure, int atom, int type) {
    double[] x = structure.positions();
    double[] v = structure.cell().vectors();
    int[] types = structure.types();
    return IntStream.range(0, 27 * types.length)
        .filter(n -> types[n / 27] == type && n != 27 * atom + 13)
        .mapToDouble(
            n -> {
              double sum = 0;
              for (int k = 0; k < 3; k++) {
                double shift =
                    (n % 3 - 1) * v[k] + (n / 3 % 3 - 1) * v[3 + k] + (n / 9 % 3 - 1) * v[6 + k];
                sum += Math.pow(x[3 * (n / 27) + k] + shift - x[3 * atom + k], 2);
              }
              return Math.sqrt(sum);
            })
        .sorted()
        .toArray();
  }

  private static void assertShell(
      Structure structure, int from, int to, int count, double radius, double tolerance) {
    for (int atom = 0; atom < structure.atomCount(); atom++) {
      if (structure.types()[atom] == from) {
        double[] distances = distances(structure, atom, to);
        assertThat(distances[0]).isCloseTo(radius, within(tolerance));
        assertThat(distances[count - 1]).isCloseTo(radius, within(tolerance));
        assertThat(distances[count]).isGreaterThan(1.3 * radius);
      }
    }
  }

  @Test
  void crystalsHaveTheirKnownShells() {
    assertShell(Crystals.cristobalite(), 0, 1, 4, 7.16 * Math.sqrt(3) / 8, 1e-12);
    assertShell(Crystals.cristobalite(), 1, 0, 2, 7.16 * Math.sqrt(3) / 8, 1e-12);
    assertShell(Crystals.quartz(), 0, 1, 4, 1.609, 0.006);
    assertShell(Crystals.quartz(), 1, 0, 2, 1.609, 0.006);
    assertShell(Crystals.rockSalt(Species.of("Na"), Species.of("Cl"), 5.64), 0, 1, 6, 2.82, 1e-12);
    assertShell(Crystals.fcc(Species.of("Ar"), 2), 0, 0, 12, Math.sqrt(2), 1e-12);
    assertThat(Crystals.quartz().density()).isCloseTo(2.646, within(1e-3));
  }

  @Test
  void replicationAndScalingKeepTheCrystal() {
    Structure large =
        Crystals.quartz().withCharges(new double[] {1, 2, 3, 4, 5, 6, 7, 8, 9}).replicate(2, 1, 3);
    assertShell(large, 0, 1, 4, 1.609, 0.006);
    assertThat(large.charges().orElseThrow()[52]).isEqualTo(8);
    assertShell(large.withDensity(large.density() / 8), 0, 1, 4, 3.218, 0.012);
    assertThat(large.withNumberDensity(0.5).cell().volume()).isCloseTo(108, within(1e-12));
    Structure melt = Crystals.cristobalite().replicate(10, 10, 10).withDensity(2.37);
    assertThat(melt.counts()).containsExactly(8000, 16000);
    // The reference melt has 3000 atoms in a cube of this edge.
    assertThat(melt.cell().vectors()[0]).isCloseTo(2 * 34.78728905301544, within(1e-11));
  }

  @Test
  void cellGeometry() {
    Cell cell =
        Cell.of(new double[] {2, 0, 0, 3, 4, 0, 0, 0, 5}).withOrigin(new double[] {1, 1, 1});
    assertThat(cell.volume()).isEqualTo(40);
    assertThat(cell.heights()).containsExactly(new double[] {1.6, 4, 5}, within(1e-15));
    assertThat(cell.toCartesian(new double[] {1, 0.5, -1})).containsExactly(4.5, 3, -4);
    assertThat(cell.toFractional(new double[] {4.5, 3, -4}))
        .containsExactly(new double[] {1, 0.5, -1}, within(1e-15));
  }

  @Test
  void arraysAreCopiedInAndOut() {
    double[] positions = {1, 2, 3};
    Structure one = Structure.of(Cell.cubic(5), List.of(Species.of("ar")), new int[1], positions);
    positions[0] = 9;
    one.positions()[1] = 9;
    assertThat(one.positions()).containsExactly(1, 2, 3);
  }

  @Test
  void refusals() {
    Structure quartz = Crystals.quartz();
    Map<String, Runnable> faults =
        Map.of(
            "limit", () -> quartz.replicate(2_000_000_000, 2_000_000_000, 4),
            "at least 1", () -> quartz.replicate(1, 0, 1),
            "positive", () -> quartz.withDensity(Double.NaN),
            "27 velocity", () -> quartz.withVelocities(new double[3]),
            "finite", () -> quartz.withCharges(new double[] {0, 0, 0, 0, Double.NaN, 0, 0, 0, 0}),
            "ascending", () -> quartz.withIds(new long[] {1, 2, 3, 4, 4, 6, 7, 8, 9}),
            "Two species", () -> Crystals.rockSalt(Species.of("Na"), Species.of("Na"), 5),
            "flat", () -> Cell.of(new double[] {1, 0, 0, 2, 0, 0, 0, 0, 1}),
            "left-handed", () -> Cell.of(new double[] {1, 0, 0, 0, 1, 0, 0, 0, -1}),
            "not an element", () -> Species.of("Xx"));
    faults.forEach(
        (cause, fault) ->
            assertThatThrownBy(fault::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause));
  }
}
