package io.gridcert.dashboards.state;

import java.time.Instant;

/**
 * A reading of both clocks: the wall clock can be set back, and the other can stop in a suspend.
 */
public record Moment(Instant wall, long monotonicMs) {
  public static Moment now() {
    return new Moment(
        Instant.ofEpochMilli(System.currentTimeMillis()), System.nanoTime() / 1_000_000);
  }
}
