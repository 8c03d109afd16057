package org.fulgur;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TriggerTest {
  @Test
  void logarithmicSpacingRoundsAndNeverRepeats() {
    assertSteps(Trigger.logarithmic(3), 0, 1, 2, 5, 10, 22, 46, 100);
    assertSteps(Trigger.logarithmic(10).until(20), 0, 1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20);
    assertThat(Trigger.logarithmic(1).next(100_000_000_001L)).isEqualTo(1_000_000_000_000L);
  }

  @Test
  void triggersCompose() {
    assertSteps(Trigger.every(40).or(Trigger.at(90, 7, 40)), 0, 7, 40, 80, 90);
    assertSteps(Trigger.every(30).startingAt(25), 25, 55, 85);
    assertSteps(Trigger.logarithmic(1).repeatedEvery(50), 0, 1, 10, 50, 51, 60, 100);
    assertSteps(Trigger.at(3).repeatedEvery(40).startingAt(10), 13, 53, 93);
    assertSteps(Trigger.at(60).repeatedEvery(40));
  }

  @Test
  void theEndOfASetDoesNotOverflow() {
    assertThat(Trigger.at(1).startingAt(5).next(7)).isEqualTo(Trigger.NEVER);
    assertThat(Trigger.every(Long.MAX_VALUE).next(1)).isEqualTo(Trigger.NEVER);
  }

  private static void assertSteps(Trigger trigger, long... steps) {
    assertThat(LongStream.rangeClosed(0, 100).filter(trigger::firesAt).toArray()).isEqualTo(steps);
    assertThat(
            LongStream.iterate(trigger.next(0), s -> s <= 100, s -> trigger.next(s + 1)).toArray())
        .isEqualTo(steps);
  }
}
