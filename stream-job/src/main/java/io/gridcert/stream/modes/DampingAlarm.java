package io.gridcert.stream.modes;

import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Outlook;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.grid.modes.Participation;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.AlarmIds;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The delays and the deadband of LOW_DAMPING. While the modes are unknown it neither raises nor
 * clears.
 *
 * <p>It has nothing to restore. After a start it reports whichever state it first becomes sure of,
 * and the ledger, which knows what was published, keeps an active alarm's id or drops the event.
 */
final class DampingAlarm {
  private static final double DEADBAND_OF_LEVEL = 0.1;
  private static final double LEAST_DEADBAND = 0.001;

  private final MonitorSettings settings;
  private Alert.@Nullable Event reported;
  private Alert.@Nullable Event leaning;
  private long leaningSinceMs;

  DampingAlarm(MonitorSettings settings) {
    this.settings = settings;
  }

  Optional<Alert> observe(
      AsyncModeEstimator.DatedOutlook dated, double level, String bundleHash, long nowMs) {
    Alert.Event called = calledFor(dated.outlook(), level);
    if (called != leaning || dated.asOfMs() < leaningSinceMs) {
      leaning = called;
      leaningSinceMs = dated.asOfMs();
    }
    long delayMs = called == Alert.Event.RAISED ? settings.onDelayMs() : settings.offDelayMs();
    if (called == null || called == reported || dated.asOfMs() - leaningSinceMs < delayMs) {
      return Optional.empty();
    }
    reported = called;
    return Optional.of(
        alert(called, dated.outlook(), level, bundleHash, Instant.ofEpochMilli(nowMs)));
  }

  /** A grid that can have no modes at all must not keep the alarm of the bundle before it. */
  private static Alert.@Nullable Event calledFor(Outlook outlook, double level) {
    if (outlook instanceof Outlook.Known known) {
      double damping = known.entries().get(0).mode().damping();
      double clearing = level + Math.max(LEAST_DEADBAND, DEADBAND_OF_LEVEL * level);
      return damping < level
          ? Alert.Event.RAISED
          : damping >= clearing ? Alert.Event.CLEARED : null;
    }
    Cause cause = ((Outlook.Unknown) outlook).cause();
    return cause == Cause.NO_MODEL || cause == Cause.TOO_MANY_STATES ? Alert.Event.CLEARED : null;
  }

  private Alert alert(Alert.Event event, Outlook outlook, double level, String hash, Instant now) {
    Outlook.Entry least = outlook instanceof Outlook.Known known ? known.entries().get(0) : null;
    return new Alert(
        AlarmIds.of(Alert.Kind.LOW_DAMPING, "", leaningSinceMs),
        null,
        least == null
            ? List.of()
            : least.shares().stream().map(Participation.Share::device).toList(),
        Alert.Kind.LOW_DAMPING,
        event,
        least != null && least.mode().grows() ? Alert.Severity.HIGH : Alert.Severity.MEDIUM,
        now,
        Instant.ofEpochMilli(leaningSinceMs),
        least == null ? "This grid has no live modes any longer." : message(event, least, level),
        event == Alert.Event.RAISED ? "low-damping" : null,
        null,
        null,
        null,
        null,
        null,
        null,
        hash,
        hash,
        now);
  }

  private static String message(Alert.Event event, Outlook.Entry least, double level) {
    Mode mode = least.mode();
    String standing =
        event == Alert.Event.CLEARED ? "above" : mode.grows() ? "growing, and so under" : "under";
    return String.format(
        Locale.ROOT,
        "Model-based estimate: the least damped mode is %s, %s the level of %.1f%%. Taking most part: %s.",
        mode.describe(),
        standing,
        100 * level,
        Participation.describe(least.shares()));
  }
}
