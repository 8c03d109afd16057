package org.fulgur.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fulgur.InputException;
import org.junit.jupiter.api.Test;

class PowerLawTest {
  private static final double[] RADII = {8, 9, 10, 11, 12};

  private static double[] values(DoubleUnaryOperator function) {
    return Arrays.stream(RADII).map(function).toArray();
  }

  @Test
  void recoversAllThreeParameters() {
    for (double gamma : new double[] {0.37, 1, 1.43, 3.8}) {
      PowerLaw law =
          PowerLaw.extrapolate(RADII, values(r -> -5e4 + 70 * Math.pow(r, -gamma))).orElseThrow();
      assertThat(law.exponent()).isCloseTo(gamma, within(1e-6));
      assertThat(law.limit()).isCloseTo(-5e4, within(1e-5));
      assertThat(law.coefficient()).isCloseTo(70, within(1e-3));
      assertThat(law.value(20)).isCloseTo(-5e4 + 70 * Math.pow(20, -gamma), within(1e-6));
    }
  }

  @Test
  void findsNoLimitWhereThereIsNone() {
    assertThat(PowerLaw.extrapolate(RADII, values(r -> r))).isEmpty();
    assertThat(PowerLaw.extrapolate(RADII, values(Math::log))).isEmpty();
  }

  @Test
  void refusesTooFewOrUnorderedRadii() {
    for (double[] radii : new double[][] {{1, 2, 3}, {1, 3, 2, 4}, {0, 1, 2, 3}}) {
      assertThatThrownBy(() -> PowerLaw.extrapolate(radii, radii))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("four positive, ascending radii");
    }
  }
}
