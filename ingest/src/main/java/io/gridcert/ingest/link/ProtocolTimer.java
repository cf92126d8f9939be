package io.gridcert.ingest.link;

import java.time.Duration;

/** A protocol timer that is looked at on each tick. */
final class ProtocolTimer {
  private long startedNanos;
  private boolean running;

  void start() {
    startedNanos = System.nanoTime();
    running = true;
  }

  void startWith(ProtocolTimer other) {
    startedNanos = other.startedNanos;
    running = true;
  }

  void stop() {
    running = false;
  }

  boolean isRunning() {
    return running;
  }

  /** False while it is stopped. */
  boolean hasPassed(Duration duration) {
    return running && System.nanoTime() - startedNanos >= duration.toNanos();
  }
}
