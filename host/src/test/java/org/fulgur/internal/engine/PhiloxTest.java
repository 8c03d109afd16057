package org.fulgur.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class PhiloxTest {
  /** The philox4x32-10 lines of Random123's kat_vectors. */
  @Test
  void givesThePublishedKnownAnswers() {
    assertThat(Philox.block(0, 0, 0, 0))
        .containsExactly(0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8);
    assertThat(Philox.block(-1, -1, -1, -1))
        .containsExactly(0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd);
    assertThat(Philox.block(0x299f31d0_a4093822L, 0x85a308d3, 0x03707344_13198a2eL, 0x243f6a88))
        .containsExactly(0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1);
  }

  @Test
  void uniformsReachNeitherEndEvenInSinglePrecision() {
    assertThat((float) Philox.uniform(0)).isPositive();
    assertThat((float) Philox.uniform(-1)).isLessThan(1);
  }

  @Test
  void normalsAreNormal() {
    double[] sample =
        IntStream.range(0, 10_000)
            .mapToObj(i -> Philox.normals(Philox.block(7, 2, 3, i)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    // 1.95/√n is the critical distance at a significance of 0.001.
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new NormalDistribution(), sample))
        .isLessThan(1.95 / Math.sqrt(sample.length));
  }

  @Test
  void streamsHaveDifferentCodes() {
    assertThat(Stream.values()).extracting(Stream::code).doesNotHaveDuplicates();
  }
}
