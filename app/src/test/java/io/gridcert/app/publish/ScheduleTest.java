package io.gridcert.app.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.judge.Estimate;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final long YEAR_MS = 365L * 24 * 3600 * 1000;

  @Test
  void keepsTheFilesPaceOverItsSpeed() {
    assertThat(due(1, 0, 100, 2000)).containsExactly(0, 100, 2000);
    assertThat(due(4, 0, 100, 2000)).containsExactly(0, 25, 500);
    assertThat(due(0.5, 0, 100)).containsExactly(0, 200);
  }

  @Test
  void noSpeedMergesTwoEstimates() {
    assertThat(due(1e6, 0, 100, 200, 300)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void lateAndRepeatedEstimatesStaySo() {
    assertThat(due(1, 0, 500, 500, 200, 600)).containsExactly(0, 500, 500, 200, 600);
  }

  @Test
  void aWildStampHoldsNothingUp() {
    assertThat(due(1, 0, 100, 70 * YEAR_MS, 200, 300)).containsExactly(0, 100, 101, 102, 202);
  }

  @Test
  void aReplayThatFellBehindGoesOnFromNow() {
    var schedule = new ReplaySchedule(0, 1, true);
    schedule.dueMs(Estimate.of("A", 0, 1, 0, 0), 0);

    assertThat(schedule.dueMs(Estimate.of("A", 100, 1, 0, 0), 9000)).isEqualTo(9000);
    assertThat(schedule.dueMs(Estimate.of("A", 200, 1, 0, 0), 9000)).isEqualTo(9100);
  }

  private static long[] due(double speed, long... offsetsMs) {
    long startMs = 56 * YEAR_MS;
    var schedule = new ReplaySchedule(startMs, speed, true);
    return Arrays.stream(offsetsMs)
        .map(ms -> schedule.dueMs(Estimate.of("A", 50 * YEAR_MS + ms, 1, 0, 0), startMs) - startMs)
        .toArray();
  }
}
