package org.fulgur.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.fulgur.InputException;
import org.fulgur.cutoff.Cutoff;
import org.fulgur.cutoff.DistanceFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WolfTest {
  /** erfc(2.5). */
  private static final double ERFC = 4.0695201744495894e-4;

  private static final double SCREEN = -0.25 / Math.sqrt(Math.PI);

  private static double self(String name) {
    return Wolf.of(Cutoff.named(name, 10)).selfTerm();
  }

  @Test
  void selfTermsHaveTheirClosedForms() {
    assertThat(self("shifted-potential")).isCloseTo(SCREEN - ERFC / 20, within(1e-16));
    assertThat(self("shifted-force"))
        .isCloseTo(SCREEN * (1 + Math.exp(-6.25)) - ERFC / 10, within(1e-16));
    assertThat(self("sw0")).isCloseTo(SCREEN - Math.E / (1 + Math.E) / 20, within(1e-16));
    for (String name : new String[] {"hard", "poly2", "cosine", "sw1", "sw2", "sw3", "sw4"}) {
      assertThat(self(name)).as(name).isCloseTo(SCREEN, within(1e-16));
    }
    assertThat(Wolf.of(Cutoff.mirroredPolynomial(1, 10).withInner(0)).selfTerm())
        .isCloseTo(SCREEN - 0.1, within(1e-16));
    assertThat(Wolf.of(Cutoff.custom("line", 10, x -> 1 - x).withInner(0)).selfTerm())
        .isCloseTo(SCREEN - 0.05, within(1e-13));
  }

  @ParameterizedTest
  @MethodSource("org.fulgur.cutoff.Cutoff#names")
  void selfTermIsTheLimitOfThePairTerm(String name) {
    Wolf wolf = Wolf.of(Cutoff.named(name, 6)).withDamping(0.2);
    DistanceFunction phi = wolf.pairTerm();
    double r = 1e-4;
    double limit = 2 * (phi.value(r) - 1 / r) - (phi.value(2 * r) - 0.5 / r);
    assertThat(wolf.selfTerm()).isCloseTo(limit / 2, within(1e-9));
  }

  @Test
  void dampedTermObeysItsDifferentialEquation() {
    // g = r φ = erfc(kr) has g″ = −2k² r g′, and so g‴ = −2k² (g′ + r g″).
    DistanceFunction phi = Wolf.of(Cutoff.hard(10)).withDamping(0.4).pairTerm();
    double r = 2.3;
    double[] d = phi.derivatives(r, 3);
    double first = d[0] + r * d[1];
    double second = 2 * d[1] + r * d[2];
    assertThat(first).isCloseTo(-0.8 / Math.sqrt(Math.PI) * Math.exp(-0.16 * r * r), within(1e-15));
    assertThat(second).isCloseTo(-0.32 * r * first, within(1e-15));
    assertThat(3 * d[2] + r * d[3]).isCloseTo(-0.32 * (first + r * second), within(1e-15));
    assertThat(phi.slope(r)).isCloseTo(d[1], within(1e-16));
  }

  @Test
  void dampingFollowsTheLawUntilItIsFixed() {
    Wolf wolf = Wolf.of(Cutoff.polynomial(3, 10));
    assertThat(wolf.damping()).isCloseTo(0.25, within(1e-16));
    assertThat(wolf.withRadius(40).damping()).isCloseTo(0.125, within(1e-16));
    assertThat(wolf.withRadius(40).cutoff().inner()).hasValue(20);
    assertThat(Wolf.of(Cutoff.cosine(6).withInner(4)).cutoff().inner()).hasValue(4);
    assertThat(wolf.withDamping(0.3).withRadius(40).damping()).isEqualTo(0.3);
    assertThat(wolf.withRadius(16).withBondLength(1).withDampingLaw(1.2, 0.25).damping())
        .isCloseTo(0.6, within(1e-15));
    assertThatThrownBy(() -> wolf.withDamping(-1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> wolf.withDampingLaw(1, 2)).isInstanceOf(InputException.class);
  }
}
