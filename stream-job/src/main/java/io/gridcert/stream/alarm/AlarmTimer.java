package io.gridcert.stream.alarm;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Alert;
import org.jspecify.annotations.Nullable;

/**
 * The on-delay, off-delay and deadband of one alarm. It has no clock, and goes by the times of what
 * it is shown. An alarm is idle, then pending while the on-delay runs, then raised until it clears.
 */
@Internal
public final class AlarmTimer {
  /** What one observation says of the alarm's condition. */
  @Internal
  public enum AlarmCondition {
    /** It holds. */
    ABNORMAL,
    /** It may hold: enough to carry an excursion on, and not to begin one. */
    BORDERLINE,
    /** Nothing can be said. */
    NONE,
    /** It does not hold, but the point is within the deadband. */
    DEADBAND,
    /** It does not hold, by more than the deadband. */
    NORMAL
  }

  /** A time that does not apply. Savepoints hold this value. */
  private static final long NEVER = Long.MIN_VALUE;

  private final long onDelayMs;
  private final long offDelayMs;
  private long sinceMs = NEVER;
  private long calmSinceMs = NEVER;
  private long clearedAtMs = NEVER;
  private @Nullable Alert raised;

  public AlarmTimer(long onDelayMs, long offDelayMs) {
    this.onDelayMs = onDelayMs;
    this.offDelayMs = offDelayMs;
  }

  /** Takes up what the accessors of these names gave at a checkpoint. */
  public void restore(long sinceMs, long calmSinceMs, @Nullable Alert raised) {
    this.sinceMs = sinceMs;
    this.calmSinceMs = calmSinceMs;
    this.raised = raised;
  }

  /** Takes one observation, and tells whether the alarm is now due to be raised. */
  public boolean observe(long timeMs, AlarmCondition condition) {
    boolean calm =
        condition == AlarmCondition.NORMAL || (condition == AlarmCondition.DEADBAND && isPending());
    if (!calm) {
      calmSinceMs = NEVER;
    } else if (calmSinceMs == NEVER) {
      calmSinceMs = timeMs;
    }
    if (condition == AlarmCondition.ABNORMAL && sinceMs == NEVER) {
      sinceMs = timeMs;
    }
    // A dip into the deadband does not end an excursion, or a hovering point would never alarm.
    if (isPending() && (condition == AlarmCondition.NORMAL || isCalm(timeMs))) {
      reset();
    }
    return (condition == AlarmCondition.ABNORMAL || condition == AlarmCondition.BORDERLINE)
        && isOverdue(timeMs);
  }

  /** Whether the condition has been absent for the off-delay. */
  public boolean isCalm(long timeMs) {
    return calmSinceMs != NEVER && timeMs - calmSinceMs >= offDelayMs;
  }

  /** Whether a raised alarm is due to clear. The ledger drops a clearing dated before it. */
  public boolean isOver(long timeMs) {
    return raised != null && isCalm(timeMs) && timeMs >= raised.time().toEpochMilli();
  }

  /** The ledger drops a raising that is no newer than the last clearing, as that of a replay. */
  public long raisingTimeMs(long timeMs) {
    return Math.max(timeMs, clearedAtMs + 1);
  }

  /** Whether an excursion is under way that has outlasted the on-delay, and is not raised yet. */
  public boolean isOverdue(long timeMs) {
    return isPending() && timeMs >= dueMs();
  }

  /** A gap in the data does not count toward the off-delay. */
  public void interrupt() {
    calmSinceMs = NEVER;
  }

  /** Forgets how far either delay has run. A raised alarm stays raised. */
  public void restartDelays() {
    if (isPending()) {
      reset();
    }
    interrupt();
  }

  /** Whether the delay that is running began after this time, as when a clock is set back. */
  public boolean beganAfter(long timeMs) {
    return timeMs < (isPending() ? sinceMs : calmSinceMs);
  }

  public boolean isPending() {
    return sinceMs != NEVER && raised == null;
  }

  public boolean isIdle() {
    return sinceMs == NEVER;
  }

  public long sinceMs() {
    return sinceMs;
  }

  public long calmSinceMs() {
    return calmSinceMs;
  }

  public long dueMs() {
    return sinceMs + onDelayMs;
  }

  public @Nullable Alert raised() {
    return raised;
  }

  public void raise(Alert alert) {
    raised = alert;
    calmSinceMs = NEVER;
  }

  public void clear(long timeMs) {
    clearedAtMs = timeMs;
    reset();
  }

  public void reset() {
    sinceMs = NEVER;
    calmSinceMs = NEVER;
    raised = null;
  }
}
