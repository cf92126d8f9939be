package io.gridcert.stream.device;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Judgement;
import io.gridcert.core.judge.Reason;
import io.gridcert.core.snapshot.SolvedCase;

/**
 * A source's latest estimate, judged.
 *
 * @param seenAtMs by the wall clock
 * @param storedAtMs by the broker's clock
 * @param restored whether it came from a checkpoint
 */
record ReceivedEstimate(
    Estimate estimate, Judgement judgement, long seenAtMs, long storedAtMs, boolean restored) {
  static final long SAME_MOMENT_MS = 1000;

  long timeMs() {
    return estimate.timeMs();
  }

  Reason reason() {
    return judgement.reason();
  }

  DeviceState state() {
    return judgement.state();
  }

  /** When the broker stored it, or when it was read if the broker does not say. */
  long arrivedAtMs() {
    return restored ? timeMs() : Math.min(storedAtMs, seenAtMs);
  }

  /** With its arrival for a stamp. The broker's clock may be a moment behind the job's. */
  ReceivedEstimate datedByArrival() {
    long atMs = Math.min(seenAtMs, arrivedAtMs() + SAME_MOMENT_MS);
    return new ReceivedEstimate(
        estimate.withTimeMs(atMs), judgement, seenAtMs, storedAtMs, restored);
  }

  /** Whether no other source's green may hide it. */
  boolean objects() {
    return weight() > 4;
  }

  boolean isSnapshot() {
    return estimate.source().equals(SolvedCase.SOURCE);
  }

  boolean unsteady() {
    return objects() && !estimate.steady();
  }

  /** A stamp that is ahead of the wall clock earns no longer life. */
  long freshUntilMs(long staleAfterMs) {
    return Math.min(timeMs(), seenAtMs) + staleAfterMs;
  }

  /** One that seems not to have been seen yet tells that the wall clock was set back. */
  boolean isFresh(long nowMs, long staleAfterMs) {
    return nowMs <= freshUntilMs(staleAfterMs) && nowMs >= seenAtMs - SAME_MOMENT_MS;
  }

  /** Whether it shows that the measurements work, whatever they say. */
  boolean usable() {
    return weight() > 1;
  }

  /**
   * Whether this is the one to believe, when both are fresh. An objection is never outvoted, and
   * doubt yields to a source that could be tested. Between tested ones, the clearly newer wins, and
   * then the more precise.
   */
  boolean outweighs(ReceivedEstimate other) {
    if (supersedes(other) || other.supersedes(this)) {
      return supersedes(other);
    }
    if (weight() != other.weight()) {
      return weight() > other.weight();
    }
    if (Math.abs(timeMs() - other.timeMs()) > SAME_MOMENT_MS) {
      return timeMs() > other.timeMs();
    }
    if (spreadMva() != other.spreadMva()) {
      return spreadMva() < other.spreadMva();
    }
    // The states are declared from the most reassuring on.
    return state() != other.state()
        ? state().compareTo(other.state()) > 0
        : timeMs() > other.timeMs();
  }

  /** A snapshot may be minutes old, so its green must not hide a unit that has tripped since. */
  private boolean supersedes(ReceivedEstimate other) {
    return other.isSnapshot()
        && !other.objects()
        && !isSnapshot()
        && usable()
        && timeMs() > other.timeMs();
  }

  private int weight() {
    return switch (reason()) {
      case OUTSIDE_REGION, CONTROLLER_OFF, CONTROLLER_OVER_RATING -> 6;
      case NOT_STEADY -> 5;
      case PROVED,
          LOW_HEADROOM,
          UNCERTAINTY_CROSSES_BOUNDARY,
          UNCERTAINTY_CROSSES_CONTROLLER_RATING ->
          4;
      case OUT_OF_SERVICE -> 2;
      case SUSPECT_QUALITY -> 1;
      case BAD_QUALITY, INVALID_VALUE -> 0;
      // A source that cannot see the controller can still see a swing.
      default -> estimate.steady() ? 3 : 5;
    };
  }

  /** An estimate that states no uncertainty is not thereby exact. */
  private double spreadMva() {
    double spread = estimate.error().pMw() + estimate.error().qMvar();
    return spread > 0 ? spread : Double.POSITIVE_INFINITY;
  }
}
