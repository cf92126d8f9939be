package io.gridcert.dashboards.state;

import java.time.Duration;
import java.time.Instant;

/** A message with the times that decide whether it is still current. */
record ReceivedMessage<T>(T message, Instant issuedAt, Instant validUntil, Moment received) {
  /** With the tolerance below and half a second to reach the page, this makes 5 s. */
  static final long LIFE_MS = 3500;

  private static final long CLOCK_TOLERANCE_MS = 1000;

  /** The larger of the wall clock's age, and the age on arrival plus the monotonic time since. */
  long ageMs(Moment now) {
    long onArrival = Math.max(0, between(issuedAt, received.wall()));
    return Math.max(
        between(issuedAt, now.wall()), onArrival + now.monotonicMs() - received.monotonicMs());
  }

  /** Such a message's age cannot be known. */
  boolean isFromTheFuture() {
    return between(received.wall(), issuedAt) > CLOCK_TOLERANCE_MS;
  }

  /** Whether it is within the life that its sender gave it. */
  boolean isValid(Moment now) {
    return !isFromTheFuture() && ageMs(now) <= between(issuedAt, validUntil);
  }

  boolean isFresh(Moment now) {
    return isValid(now) && ageMs(now) <= LIFE_MS;
  }

  /** Whether this outranks a message that arrived after it, as the last of a dying task's may. */
  boolean outranks(ReceivedMessage<T> later) {
    return isFresh(later.received) && issuedAt.isAfter(later.issuedAt);
  }

  /** Milliseconds, bounded so that no stamp can overflow a sum. */
  static long between(Instant from, Instant to) {
    Duration span = Duration.between(from, to);
    return Math.max(-Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, span.toSeconds())) * 1000L
        + span.toMillisPart();
  }
}
