package io.gridcert.stream.device;

import static io.gridcert.stream.device.DeviceMemory.Phase.NEVER;

import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.MonitorSettings;
import org.jspecify.annotations.Nullable;

/** The on-delay, off-delay and deadband of one alarm, by the estimates' own times. */
final class Latch {
  /** What one estimate says of the alarm's condition. */
  enum Evidence {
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

  private final MonitorSettings settings;
  private long sinceMs = NEVER;
  private long calmSinceMs = NEVER;
  private long clearedAtMs = NEVER;
  private @Nullable Alert raised;

  Latch(MonitorSettings settings) {
    this.settings = settings;
  }

  void restore(DeviceMemory.Phase phase) {
    sinceMs = phase.sinceMs();
    calmSinceMs = phase.calmSinceMs();
    raised = phase.raised();
  }

  DeviceMemory.Phase phase() {
    return new DeviceMemory.Phase(sinceMs, calmSinceMs, raised);
  }

  /** Takes one estimate, and tells whether the alarm is now due to be raised. */
  boolean observe(long timeMs, Evidence evidence) {
    boolean calm = evidence == Evidence.NORMAL || (evidence == Evidence.DEADBAND && isPending());
    if (!calm) {
      calmSinceMs = NEVER;
    } else if (calmSinceMs == NEVER) {
      calmSinceMs = timeMs;
    }
    if (evidence == Evidence.ABNORMAL && sinceMs == NEVER) {
      sinceMs = timeMs;
    }
    // A dip into the deadband does not end an excursion, or a hovering point would never alarm.
    if (isPending() && (evidence == Evidence.NORMAL || isCalm(timeMs))) {
      reset();
    }
    return (evidence == Evidence.ABNORMAL || evidence == Evidence.BORDERLINE) && isOverdue(timeMs);
  }

  /** Whether the condition has been absent for the off-delay. */
  boolean isCalm(long timeMs) {
    return calmSinceMs != NEVER && timeMs - calmSinceMs >= settings.offDelayMs();
  }

  /** Whether a raised alarm is due to clear. The ledger drops a clearing dated before it. */
  boolean isOver(long timeMs) {
    return raised != null && isCalm(timeMs) && timeMs >= raised.time().toEpochMilli();
  }

  /** The ledger drops a raising that is no newer than the last clearing, as that of a replay. */
  long raisingTimeMs(long timeMs) {
    return Math.max(timeMs, clearedAtMs + 1);
  }

  /** Whether an excursion is under way that has outlasted the on-delay, and is not raised yet. */
  boolean isOverdue(long timeMs) {
    return isPending() && timeMs >= dueMs();
  }

  /** A gap in the data does not count toward the off-delay. */
  void interrupt() {
    calmSinceMs = NEVER;
  }

  boolean isPending() {
    return sinceMs != NEVER && raised == null;
  }

  boolean isIdle() {
    return sinceMs == NEVER;
  }

  long sinceMs() {
    return sinceMs;
  }

  long dueMs() {
    return sinceMs + settings.onDelayMs();
  }

  @Nullable Alert raised() {
    return raised;
  }

  void raise(Alert alert) {
    raised = alert;
    calmSinceMs = NEVER;
  }

  void clear(long timeMs) {
    clearedAtMs = timeMs;
    reset();
  }

  void reset() {
    sinceMs = NEVER;
    calmSinceMs = NEVER;
    raised = null;
  }
}
