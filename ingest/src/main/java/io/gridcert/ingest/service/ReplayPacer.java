package io.gridcert.ingest.service;

import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** Replays a recording's times against the wall clock. */
final class ReplayPacer {
  /** A longer pause, such as a damaged time would give, is cut short. */
  private static final long LONGEST_PAUSE_MICROS = 60_000_000;

  /** A smaller step back is a late frame; a larger one starts another part. */
  private static final long LATE_MICROS = 1_000_000;

  private final double speed;
  private boolean started;
  private long latest;
  private long startMicros;
  private double elapsedMicros;

  ReplayPacer(double speed) {
    this.speed = speed;
  }

  /** Sleeps until this recorded time is due. */
  void await(long recordedMicros) {
    if (!started) {
      started = true;
      latest = recordedMicros;
      startMicros = System.currentTimeMillis() * 1000;
    }
    long step = recordedMicros - latest;
    if (step > 0 || step <= -LATE_MICROS) {
      latest = recordedMicros;
      elapsedMicros += step > 0 ? Math.min(step / speed, LONGEST_PAUSE_MICROS) : 1000;
    }
    try {
      TimeUnit.MILLISECONDS.sleep(dueMs() - System.currentTimeMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the replay was stopped");
    }
  }

  /** When the latest scan was due. A replay that lags therefore gives old estimates. */
  long dueMs() {
    return dueMicros() / 1000;
  }

  long dueMicros() {
    return startMicros + (long) elapsedMicros;
  }
}
