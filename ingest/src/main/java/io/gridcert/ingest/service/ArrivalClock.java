package io.gridcert.ingest.service;

/**
 * Gives a time to the samples of a PMU whose clock is not synchronised, and may be years off.
 *
 * <p>The time of arrival would make a backlog look fresh. So the stamps are kept, and moved by the
 * least delay between stamp and arrival that has been seen. A backlog has longer delays, and stays
 * old. The offset may grow only as fast as a free clock drifts.
 */
final class ArrivalClock {
  /** Within this error a stamp is good enough for freshness, though not for an angle. */
  private static final double TRUSTED_ERROR_SECONDS = 0.1;

  private static final double MOST_DRIFT = 1e-3;
  private static final long JUMP_MICROS = 250_000;
  private static final long SETTLING_MICROS = 500_000;
  private static final long LATE_MICROS = 2_000_000;

  private boolean started;
  private long lastStamp;
  private long lastTime;
  private long offset;
  private long anchorOffset;
  private long settledAt;
  private boolean settled;

  /** A new connection may come from a PMU that has restarted, with another offset. */
  void reset() {
    started = false;
  }

  long timeMicros(long stamp, double clockErrorSeconds, long arrival) {
    long step = stamp - lastStamp;
    if (clockErrorSeconds <= TRUSTED_ERROR_SECONDS) {
      offset = 0;
      anchorOffset = 0;
      settledAt = Long.MIN_VALUE;
    } else if (!started || step < -LATE_MICROS) {
      anchor(arrival - stamp, arrival);
    } else if (step <= 0) {
      return lastTime;
    } else {
      long drift = (long) (step * MOST_DRIFT);
      offset = Math.min(offset + drift, arrival - stamp);
      anchorOffset = Math.max(anchorOffset, offset);
      if (offset < anchorOffset - JUMP_MICROS) {
        anchor(offset, arrival);
      }
    }
    started = true;
    settled = arrival >= settledAt;
    lastStamp = stamp;
    lastTime = stamp + offset;
    return lastTime;
  }

  /** False while the stamps have not yet been seen to keep pace, as they do not in a backlog. */
  boolean isSettled() {
    return settled;
  }

  private void anchor(long newOffset, long arrival) {
    offset = newOffset;
    anchorOffset = newOffset;
    settledAt = arrival + SETTLING_MICROS;
  }
}
