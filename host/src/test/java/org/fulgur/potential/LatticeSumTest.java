package org.fulgur.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.cutoff.DistanceFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rock-salt and fcc tables of docs/physics.md, to every printed digit. */
class LatticeSumTest {
  private static final double MADELUNG = 1.7475645946331822;

  /** The fcc lattice sums of r⁻⁶ and r⁻¹². */
  private static final double A6 = 14.45392104;

  private static final double A12 = 12.13188020;

  /** Sums a function over a simple cubic lattice, with a weight for the sites of odd parity. */
  private static double sum(DistanceFunction function, double spacing, double oddWeight) {
    int reach = (int) (function.range() / spacing);
    double sum = 0;
    for (int i = -reach; i <= reach; i++) {
      for (int j = -reach; j <= reach; j++) {
        for (int k = -reach; k <= reach; k++) {
          double r = spacing * Math.sqrt(i * i + j * j + k * k);
          sum += r == 0 ? 0 : ((i + j + k) % 2 == 0 ? 1 : oddWeight) * function.value(r);
        }
      }
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({
    "4, 8.9e-5 1.7e-3 4.4e-4 4.5e-2 -2.7e-2 -1.9e-3 1.2e-3",
    "8, 2.7e-9 2.3e-6 1.8e-6 2.1e-2 -6.7e-3 -2.1e-4 5.8e-5",
    "12, 2.5e-11 -6.8e-9 -1.1e-9 1.3e-2 -2.9e-3 -5.7e-5 1.1e-5"
  })
  void madelungConstantOfRockSalt(double radius, String errors) {
    String[] names = {"shifted-potential", "poly2", "poly3", "sw0", "sw1", "sw2", "sw3"};
    for (int i = 0; i < names.length; i++) {
      Wolf wolf = Wolf.of(Cutoff.named(names[i], radius)).withBondLength(1).withDampingLaw(1, 0.25);
      double alpha = -sum(wolf.pairTerm(), 1, -1) - 2 * wolf.selfTerm();
      assertThat(new BigDecimal(alpha - MADELUNG, new MathContext(2)))
          .as(names[i])
          .isEqualByComparingTo(errors.split(" ")[i]);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "shifted-potential, 2.806, 0.533, -8.0323",
    "shifted-potential, 2.5, 0.751, -7.7908",
    "poly2, 2.5, 0.607, -7.9657",
    "poly3, 2.5, 0.623, -7.9491"
  })
  void lennardJonesCrystal(String name, double radius, double error, double lowest) {
    // 2.806 stands for 2.5 · 2^(1/6).
    double cutoff = radius > 2.8 ? 2.5 * Math.pow(2, 1.0 / 6) : radius;
    PairPotential pair =
        Pairs.lennardJones(1, Math.pow(2, -1.0 / 6)).truncated(Cutoff.named(name, cutoff));
    int points = 4500;
    double mean = 0;
    double least = 0;
    for (int i = 0; i < points; i++) {
      double a = 0.85 + 0.45 * (i + 0.5) / points;
      double energy = sum(pair, a / Math.sqrt(2), 0) / 2;
      double exact = A12 / 2 / Math.pow(a, 12) - A6 / Math.pow(a, 6);
      mean += a * a * a * (energy - exact) / points;
      least = Math.min(least, energy);
    }
    assertThat(mean).isCloseTo(error, within(5e-4));
    assertThat(least).isCloseTo(lowest, within(5e-5));
  }
}
