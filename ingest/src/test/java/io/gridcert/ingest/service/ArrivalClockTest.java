package io.gridcert.ingest.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ArrivalClockTest {
  private static final double ADRIFT = Double.POSITIVE_INFINITY;
  private static final long NOW = 1_800_000_000_000_000L;
  private static final long STEP = 20_000;

  private final ArrivalClock clock = new ArrivalClock();

  @Test
  void aSynchronisedStampStandsHoweverLateItComes() {
    assertThat(clock.timeMicros(NOW, 1e-3, NOW + 60_000_000)).isEqualTo(NOW);
    assertThat(clock.isSettled()).isTrue();
  }

  @Test
  void aSlowClockFrom1970FollowsTheWallClock() {
    long time = 0;
    for (long i = 0; i <= 100_000; i++) {
      time = clock.timeMicros(i * (STEP - 4), ADRIFT, NOW + i * STEP + i % 7 * 1000);
    }
    assertThat(clock.isSettled()).isTrue();
    assertThat(time).isCloseTo(NOW + 100_000 * STEP, within(6000L));
  }

  @Test
  void aBacklogStaysOld() {
    for (long i = 0; i < 100; i++) {
      clock.timeMicros(i * STEP, ADRIFT, NOW + i * STEP);
    }
    assertThat(clock.timeMicros(100 * STEP, ADRIFT, NOW + 30_000_000))
        .isCloseTo(NOW + 100 * STEP, within(100L));
  }

  @Test
  void aBacklogAtTheStartOfAConnectionIsNotUsed() {
    for (long i = 0; i < 1000; i++) {
      clock.timeMicros(i * STEP, ADRIFT, NOW + i * STEP / 4);
      assertThat(clock.isSettled()).isFalse();
    }
  }

  @Test
  void losingTheLockChangesNoTimeAndARepeatedStampGivesNoNewOne() {
    clock.timeMicros(NOW, 0, NOW + 50_000);
    long time = clock.timeMicros(NOW + STEP, ADRIFT, NOW + 70_000);
    assertThat(time).isCloseTo(NOW + STEP, within(100L));
    assertThat(clock.isSettled()).isTrue();
    assertThat(clock.timeMicros(NOW + STEP, ADRIFT, NOW + 9_000_000)).isEqualTo(time);
  }
}
