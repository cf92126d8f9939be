package io.gridcert.stream.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LatenciesTest {
  @Test
  void aQuantileIsNeverUnderstatedAndAtMostAnEighthOver() {
    for (long ms = 0; ms < 1L << 45; ms += 1 + ms / 37) {
      assertThat(of(ms, 1).quantileMs(0.5)).isBetween(ms, ms + ms / 8);
    }
  }

  @Test
  void subtasksAddUp() {
    Latencies both = of(3, 98).plus(of(15, 2));
    assertThat(both.quantileMs(0.5)).isEqualTo(3);
    assertThat(both.quantileMs(0.99)).isEqualTo(15);
    assertThat(Latencies.NONE.quantileMs(0.5)).isNull();
  }

  private static Latencies of(long ms, long count) {
    return new Latencies(Map.of(Latencies.bucket(ms), count));
  }
}
