package io.gridcert.stream.modes;

import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Outlook;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.grid.modes.Participation;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.alarm.AlarmTimer;
import io.gridcert.stream.alarm.AlarmTimer.AlarmCondition;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.AlarmIds;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Decides and words LOW_DAMPING. While the modes are unknown it neither raises nor clears.
 *
 * <p>It has nothing to restore. After a start it reports whichever state it first becomes sure of,
 * and the ledger, which knows what was published, keeps an active alarm's id or drops the event.
 */
final class DampingAlarm {
  private static final double DEADBAND_OF_LEVEL = 0.1;
  private static final double LEAST_DEADBAND = 0.001;

  private final AlarmTimer timer;
  private boolean clearingReported;

  DampingAlarm(MonitorSettings settings) {
    timer = new AlarmTimer(settings.onDelayMs(), settings.offDelayMs());
  }

  Optional<Alert> observe(
      AsyncModeEstimator.DatedOutlook dated, double level, String bundleHash, long nowMs) {
    Outlook outlook = dated.outlook();
    long timeMs = dated.asOfMs();
    AlarmCondition condition = condition(outlook, level);
    // Unlike a region alarm, this one needs its condition to hold unbroken for the on-delay.
    if (timer.beganAfter(timeMs) || (timer.isPending() && condition != AlarmCondition.ABNORMAL)) {
      timer.restartDelays();
    }
    if (timer.observe(timeMs, condition)) {
      Alert raised = alert(Alert.Event.RAISED, timer.sinceMs(), outlook, level, bundleHash, nowMs);
      timer.raise(raised);
      clearingReported = false;
      return Optional.of(raised);
    }
    if (clearingReported || !timer.isCalm(timeMs)) {
      return Optional.empty();
    }
    Alert cleared =
        alert(Alert.Event.CLEARED, timer.calmSinceMs(), outlook, level, bundleHash, nowMs);
    timer.clear(timeMs);
    clearingReported = true;
    return Optional.of(cleared);
  }

  /** A grid that can have no modes at all must not keep the alarm of the bundle before it. */
  private static AlarmCondition condition(Outlook outlook, double level) {
    if (outlook instanceof Outlook.Known known) {
      double damping = known.entries().get(0).mode().damping();
      double clearing = level + Math.max(LEAST_DEADBAND, DEADBAND_OF_LEVEL * level);
      if (damping < level) {
        return AlarmCondition.ABNORMAL;
      }
      return damping >= clearing ? AlarmCondition.NORMAL : AlarmCondition.DEADBAND;
    }
    Cause cause = ((Outlook.Unknown) outlook).cause();
    return cause == Cause.NO_MODEL || cause == Cause.TOO_MANY_STATES
        ? AlarmCondition.NORMAL
        : AlarmCondition.NONE;
  }

  private static Alert alert(
      Alert.Event event,
      long sinceMs,
      Outlook outlook,
      double level,
      String bundleHash,
      long nowMs) {
    Outlook.Entry least = outlook instanceof Outlook.Known known ? known.entries().get(0) : null;
    Instant now = Instant.ofEpochMilli(nowMs);
    return Alert.builder(Alert.Kind.LOW_DAMPING)
        .id(AlarmIds.of(Alert.Kind.LOW_DAMPING, "", sinceMs))
        .devices(
            least == null
                ? List.of()
                : least.shares().stream().map(Participation.Share::device).toList())
        .event(event)
        .severity(
            least != null && least.mode().grows() ? Alert.Severity.HIGH : Alert.Severity.MEDIUM)
        .since(Instant.ofEpochMilli(sinceMs))
        .time(now)
        .issuedAt(now)
        .message(
            least == null
                ? "This grid has no live modes any longer."
                : message(
                    event,
                    least,
                    level,
                    outlook instanceof Outlook.Known known && known.indicative()))
        .reason(event == Alert.Event.RAISED ? "low-damping" : null)
        .bundleHash(bundleHash)
        .build();
  }

  private static String message(
      Alert.Event event, Outlook.Entry least, double level, boolean indicative) {
    Mode mode = least.mode();
    String standing =
        event == Alert.Event.CLEARED ? "above" : mode.grows() ? "growing, and so under" : "under";
    return String.format(
        Locale.ROOT,
        "%s: the least damped mode is %s, %s the level of %.1f%%. Taking most part: %s.",
        indicative ? "Indicative only, on simplified models" : "Model-based estimate",
        mode.describe(),
        standing,
        100 * level,
        Participation.describe(least.shares()));
  }
}
