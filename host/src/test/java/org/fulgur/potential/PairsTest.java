package org.fulgur.potential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.fulgur.InputException;
import org.fulgur.cutoff.Cutoff;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PairsTest {
  static List<PairPotential> forms() {
    return List.of(
        Pairs.lennardJones(0.7, 1.3),
        Pairs.buckingham(18003.7572, 0.2052, 133.5381),
        Pairs.morse(0.34, 2.0067, 2.1),
        Pairs.inversePower(3423204, 24),
        Pairs.inversePower(-2, 3.5),
        Pairs.morse(0.04, 1.38, 3.6).plus(Pairs.inversePower(22, 12)),
        Pairs.differentiable("yukawa", r -> r.multiply(-1.5).exp().divide(r)));
  }

  @Test
  void formsHaveTheirClosedForms() {
    assertThat(Pairs.lennardJones(0.7, 1.3).derivatives(1.3 * Math.pow(2, 1.0 / 6), 2))
        .containsExactly(new double[] {-0.7, 0, 72 * 0.7 / (1.69 * Math.cbrt(2))}, within(1e-13));
    assertThat(Pairs.morse(3, 2, 1.5).derivatives(1.5, 3))
        .containsExactly(new double[] {-3, 0, 2 * 3 * 4, -6 * 3 * 8}, within(1e-13));
    assertThat(Pairs.buckingham(5, 0.5, 64).value(2))
        .isCloseTo(5 * Math.exp(-4) - 1, within(1e-15));
    assertThat(Pairs.inversePower(1, 1).derivative(1, 12)).isEqualTo(479001600);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void plainDoublesAgreeWithAutomaticDifferentiation(PairPotential form) {
    for (double r = 0.005; r < 12; r *= 1.17) {
      double[] exact = form.derivatives(r, 1);
      assertThat(form.value(r)).isCloseTo(exact[0], withinPercentage(1e-11));
      assertThat(form.slope(r)).isCloseTo(exact[1], withinPercentage(1e-11));
    }
  }

  @ParameterizedTest
  @MethodSource("forms")
  void lambdasGetAccurateDerivatives(PairPotential form) {
    PairPotential lambda = form::value;
    for (double r = 0.005; r < 12; r *= 1.013) {
      double[] exact = form.derivatives(r, 3);
      double[] numeric = lambda.derivatives(r, 2);
      double slopeSize = Math.abs(exact[1]) + Math.abs(exact[0]) / r;
      assertThat(numeric[1]).isCloseTo(exact[1], within(1e-11 * slopeSize));
      assertThat(numeric[2])
          .isCloseTo(exact[2], within(1e-9 * (Math.abs(exact[2]) + slopeSize / r)));
    }
  }

  @Test
  void lambdasMayHaveNarrowFeaturesAndCancellation() {
    PairPotential well = r -> 1 / r - Math.exp(-2500 * (r - 3) * (r - 3));
    PairPotential morse = r -> Math.pow(1 - Math.exp(-2 * (r - 2)), 2) - 1;
    for (double r = 2.5; r < 3.5; r += 0.0013) {
      double exact = -1 / (r * r) + 5000 * (r - 3) * Math.exp(-2500 * (r - 3) * (r - 3));
      assertThat(well.slope(r)).isCloseTo(exact, within(1e-10));
    }
    for (double r = 2; r < 30; r += 0.037) {
      assertThat(morse.slope(r)).isCloseTo(Pairs.morse(1, 2, 2).slope(r), within(1e-10));
    }
  }

  @Test
  void derivativesDoNotCrossABreak() {
    PairPotential kinked = Pairs.of("kinked", r -> r < 2 ? Math.exp(-r) : 3 / r, 2);
    assertThat(kinked.slope(2)).isCloseTo(-0.75, within(1e-10));
    assertThat(kinked.slope(Math.nextDown(2.0))).isCloseTo(-Math.exp(-2), within(1e-10));
    PairPotential undeclared = kinked::value;
    assertThat(undeclared.slope(2.001)).isCloseTo(-3 / (2.001 * 2.001), within(1e-10));
    PairPotential soft = r -> r < 2 ? (2 - r) * (2 - r) : 0;
    for (double gap = 1e-5; gap < 1; gap *= 1.1) {
      assertThat(soft.slope(2 - gap)).isCloseTo(-2 * gap, within(1e-10));
      assertThat(soft.slope(2 + gap)).isCloseTo(0, within(1e-10));
    }
    assertThat(kinked.truncated(Cutoff.sine(6)).breaks()).containsExactly(2.0, 4.0, 6.0);
  }

  @Test
  void lambdasTakeEveryShift() {
    PairPotential exact = Pairs.lennardJones(1, 1);
    PairPotential lambda = exact::value;
    Cutoff cutoff = Cutoff.shiftedCurvature(2.5);
    assertThat(lambda.truncated(cutoff).derivatives(1.1, 1))
        .containsExactly(exact.truncated(cutoff).derivatives(1.1, 1), within(1e-10));
  }

  private static PairPotential tabulate(PairPotential form, double forceFactor) {
    double[] r = new double[1001];
    Arrays.setAll(r, i -> Math.sqrt(1 + 0.035 * i));
    return Pairs.table(
        "t",
        r,
        Arrays.stream(r).map(form::value).toArray(),
        Arrays.stream(r).map(x -> -forceFactor * form.slope(x)).toArray());
  }

  @Test
  void tableFollowsItsSourceAndEndsAtItsLastRow() {
    PairPotential morse = Pairs.morse(0.34, 2, 2.1);
    PairPotential table = tabulate(morse, 1);
    for (double r = 1.5; r < 6; r += 0.00371) {
      assertThat(table.value(r)).isCloseTo(morse.value(r), within(1e-10));
      assertThat(table.slope(r)).isCloseTo(morse.slope(r), within(1e-8));
    }
    assertThat(table.value(6)).isZero();
    assertThat(table.value(0.5)).isCloseTo(morse.value(1) - 0.5 * morse.slope(1), within(1e-12));
    for (double cutoff : new double[] {6, 7}) {
      assertThat(table.truncated(Cutoff.shiftedForce(cutoff)).value(3))
          .isCloseTo(morse.truncated(Cutoff.shiftedForce(6)).value(3), within(1e-10));
    }
  }

  @Test
  void refusesBadParameters() {
    PairPotential morse = Pairs.morse(0.34, 2, 2.1);
    assertThatThrownBy(() -> tabulate(morse, -1)).hasMessageContaining("sign and units");
    assertThatThrownBy(() -> tabulate(morse, 23.06)).hasMessageContaining("sign and units");
    assertThatThrownBy(() -> Pairs.table("t", new double[] {2, 1}, new double[2], new double[2]))
        .hasMessageContaining("row 2");
    assertThatThrownBy(() -> Pairs.buckingham(1, 0, 1)).hasMessageContaining("rho is 0.0");
    assertThatThrownBy(() -> Pairs.lennardJones(Double.NaN, 1)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Pairs.of("f", r -> r).derivatives(1, 9))
        .hasMessageContaining("Pairs.differentiable");
  }
}
