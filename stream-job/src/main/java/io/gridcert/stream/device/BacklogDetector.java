package io.gridcert.stream.device;

import io.gridcert.stream.input.Arrival;

/**
 * Whether a subtask is behind. An estimate that has waited in Kafka may be fresh enough, and yet
 * have a newer one, which says otherwise, waiting after it.
 */
final class BacklogDetector {
  /** With no waiting record for this long, the backlog has been drained. */
  private static final long DRAINED_AFTER_MS = 1000;

  private final long maxLagMs;
  private long behindUntilMs = Long.MIN_VALUE;
  private long lastTickMs;

  BacklogDetector(long maxLagMs, long nowMs) {
    this.maxLagMs = maxLagMs;
    lastTickMs = nowMs;
  }

  void arrived(long storedAtMs, long nowMs) {
    if (storedAtMs != Arrival.UNSTAMPED && nowMs - storedAtMs > maxLagMs) {
      behindUntilMs = nowMs + DRAINED_AFTER_MS;
    }
  }

  /** A tick that comes very late shows a stall, in which records have piled up unseen. */
  void tick(long nowMs) {
    arrived(lastTickMs, nowMs);
    lastTickMs = nowMs;
  }

  boolean isBehind(long nowMs) {
    return nowMs < behindUntilMs;
  }

  /** An estimate that was stored before this moment cannot now allow a certificate. */
  long trustedFromMs(long nowMs) {
    return isBehind(nowMs) ? nowMs - maxLagMs : Long.MIN_VALUE;
  }
}
