package org.fulgur.cutoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fulgur.InputException;
import org.fulgur.potential.Pairs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CutoffTest {
  private static final DistanceFunction DISPERSION = Pairs.inversePower(-1, 6);

  static List<String> names() {
    return Cutoff.names();
  }

  private static double at(String name, double x) {
    return Cutoff.named(name, 3).function().value(2 + x);
  }

  @Test
  void functionsAreThePrintedOnes() {
    for (double x = 0; x < 1; x += 1.0 / 16) {
      double y = 1 - x;
      assertThat(at("poly1", x)).isCloseTo(1 - x * x, within(1e-14));
      assertThat(at("poly2", x)).isCloseTo(1 - x * x * x * (4 - 3 * x), within(1e-14));
      assertThat(at("poly3", x))
          .isCloseTo(1 - Math.pow(x, 4) * (15 - 24 * x + 10 * x * x), within(1e-14));
      assertThat(at("mirrored-poly2", x)).isCloseTo(y * y * y * (4 - 3 * y), within(1e-14));
      assertThat(at("cosine", x)).isCloseTo((1 + Math.cos(Math.PI * x)) / 2, within(1e-14));
      assertThat(at("sine", x)).isCloseTo(Math.sin(Math.PI * y / 2), within(1e-14));
    }
  }

  @Test
  void stillingerWeberIsItsTaylorSeriesOverTheDenominator() {
    // exp(1/(1 − t)) = e (1 + t + 3t²/2 + 13t³/6 + 73t⁴/24 + …)
    double[] series = {1, 1, 1.5, 13.0 / 6, 73.0 / 24};
    for (double t = 0; t < 0.95; t += 0.1) {
      double numerator = 1;
      for (int n = 0; n <= 4; n++) {
        numerator += Math.E * series[n] * Math.pow(t, n);
        assertThat(Cutoff.stillingerWeber(n, 10).function().value(10 * t))
            .isCloseTo(numerator / (1 + Math.exp(1 / (1 - t))), within(1e-14));
      }
    }
    assertThat(Cutoff.stillingerWeber(0, 10).withWidth(2.5).function().value(5))
        .isCloseTo((1 + Math.exp(0.25)) / (1 + Math.exp(0.5)), within(1e-15));
  }

  @Test
  void stillingerWeberDoesNotOverflowNearTheCutoff() {
    DistanceFunction f = Cutoff.stillingerWeber(4, 10).function();
    for (double gap = 0.02; gap > 1e-16; gap /= 1.3) {
      assertThat(f.derivatives(10 - gap, 12)).containsExactly(new double[13], within(1e-150));
      assertThat(f.slope(10 - gap)).isCloseTo(0, within(1e-150));
    }
  }

  @Test
  void shiftsSubtractTheTaylorSeries() {
    DistanceFunction coulomb = Pairs.inversePower(1, 1);
    // 1/r minus n terms of its series about rc is (1 − r/rc)ⁿ/r.
    List<Cutoff> cutoffs =
        List.of(
            Cutoff.hard(4),
            Cutoff.shiftedPotential(4),
            Cutoff.shiftedForce(4),
            Cutoff.shiftedCurvature(4));
    for (int n = 0; n < 4; n++) {
      assertThat(cutoffs.get(n).apply(coulomb).value(1.5))
          .isCloseTo(Math.pow(1 - 1.5 / 4, n) / 1.5, within(1e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void eachDerivativeIsTheSlopeOfTheOneBefore(String name) {
    for (double gamma : new double[] {0, 0.3}) {
      DistanceFunction u = Cutoff.named(name, 3).withSmoothing(gamma).apply(DISPERSION);
      for (double r : new double[] {1.1, 2.13, 2.47, 2.7}) {
        double[] exact = u.derivatives(r, 7);
        assertThat(u.value(r)).isCloseTo(exact[0], within(1e-15));
        assertThat(u.slope(r)).isCloseTo(exact[1], within(1e-14));
        double h = 1e-6;
        for (int n = 1; n <= 7; n++) {
          double difference = (u.derivative(r + h, n - 1) - u.derivative(r - h, n - 1)) / (2 * h);
          assertThat(exact[n])
              .isCloseTo(difference, within(1e-7 * (Math.abs(exact[n]) + Math.abs(exact[n - 1]))));
        }
      }
      assertThat(u.derivatives(3, 3)).containsOnly(0);
      assertThat(new double[] {u.value(3), u.slope(3), u.value(9)}).containsOnly(0);
    }
  }

  /** Returns the lowest order of derivative that jumps at r, or 9 if none up to 8 does. */
  private static int firstJump(DistanceFunction u, double r) {
    double[] below = u.derivatives(Math.nextDown(r), 8);
    double[] above = u.derivatives(r, 8);
    for (int n = 0; n <= 8; n++) {
      if (Math.abs(below[n] - above[n]) > 1e-6) {
        return n;
      }
    }
    return 9;
  }

  @ParameterizedTest
  @CsvSource({
    "hard,9,0",
    "shifted-potential,9,1",
    "shifted-force,9,2",
    "shifted-curvature,9,3",
    "poly1,2,1",
    "poly2,3,2",
    "poly3,4,3",
    "poly4,5,4",
    "poly5,6,5",
    "poly6,7,6",
    "mirrored-poly1,1,2",
    "mirrored-poly3,3,4",
    "mirrored-poly6,6,7",
    "cosine,2,2",
    "sine,2,1",
    "sw0,9,9",
    "sw4,9,9"
  })
  void ordersOfContinuity(String name, int atInner, int atCutoff) {
    DistanceFunction u = Cutoff.named(name, 3).apply(DISPERSION);
    assertThat(firstJump(u, 2)).isEqualTo(atInner);
    assertThat(firstJump(u, 3)).isEqualTo(atCutoff);
  }

  @ParameterizedTest
  @CsvSource({"poly1,0.8209", "poly2,0.8221", "poly3,0.8080", "sine,0.8049", "cosine,0.7447"})
  void forceRuleGivesThePapersRatios(String name, double ratio) {
    Cutoff chosen = Cutoff.named(name, 5.5).withInnerByForceRule(DISPERSION);
    assertThat(chosen.inner().orElseThrow() / 5.5).isCloseTo(ratio, within(5e-5));
  }

  @Test
  void forceRuleTakesAnyPotential() {
    // For exp(−r) and poly1 the curvature just above ri vanishes at rc − ri = √2.
    Cutoff chosen = Cutoff.polynomial(1, 6).withInnerByForceRule(r -> Math.exp(-r));
    assertThat(chosen.inner().orElseThrow()).isCloseTo(6 - Math.sqrt(2), within(1e-7));
  }

  @Test
  void defaultsFollowTheRadiusAndTheUse() {
    assertThat(Cutoff.cosine(6).inner()).hasValue(4);
    assertThat(Cutoff.cosine(6).withRadius(9).inner()).hasValue(6);
    assertThat(Cutoff.cosine(6).withInner(5).withRadius(9).inner()).hasValue(5);
    assertThat(Cutoff.stillingerWeber(2, 6).withRadius(9).width()).hasValue(9);
    assertThat(Cutoff.hard(6).inner()).isEmpty();
    assertThat(Cutoff.sine(6).apply(DISPERSION).breaks()).containsExactly(4.0, 6.0);
    assertThat(Cutoff.named("poly3", 6)).isEqualTo(Cutoff.polynomial(3, 6));
  }

  @Test
  void customFunctionMatchesItsBuiltInTwinWithoutLeavingItsInterval() {
    Cutoff custom =
        Cutoff.custom(
            "mine", 3, x -> x < 0 || x > 1 ? Double.NaN : (1 + Math.cos(Math.PI * x)) / 2);
    for (double r : new double[] {1, 2, 2 + 1e-9, 2.3, 2.99, Math.nextDown(3.0)}) {
      assertThat(custom.function().slope(r))
          .isCloseTo(Cutoff.cosine(3).function().slope(r), within(1e-11));
    }
  }

  @Test
  void refusesWhatMakesNoSense() {
    refused(() -> Cutoff.hard(Double.NaN), "cutoff radius is NaN");
    refused(() -> Cutoff.hard(-1), "above 0");
    refused(() -> Cutoff.named("poly7", 3), "poly1 to poly6");
    refused(() -> Cutoff.sine(3).withInner(3), "not below");
    refused(() -> Cutoff.sine(3).withInner(2).withRadius(1), "not below");
    refused(() -> Cutoff.hard(3).withInner(2), "no inner radius");
    refused(() -> Cutoff.sine(3).withWidth(2), "no width");
    refused(() -> Cutoff.stillingerWeber(2, 3).withWidth(3000), "100 times");
    refused(() -> Cutoff.custom("rising", 3, x -> x), "f(0) = 0.0");
    refused(() -> Cutoff.custom("sine", 3, x -> 1 - x), "another name");
    refused(() -> DISPERSION.derivatives(1, -1), "order");
  }

  private static void refused(Runnable action, String message) {
    assertThatThrownBy(action::run)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
