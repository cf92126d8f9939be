package io.gridcert.stream.modes;

import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.RedispatchAdvice;
import io.gridcert.stream.alarm.AlarmTimer.AlarmCondition;
import io.gridcert.stream.modes.FindingAlarm.AlarmWording;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The condition and the words of LOW_DAMPING and OUTAGE_DAMPING, for a point that was counted.
 *
 * @param outage null for the intact grid
 * @param least null if no mode is near the level
 */
record DampingWording(
    @Nullable String outage,
    Modes.@Nullable Mode least,
    double level,
    boolean indicative,
    @Nullable RedispatchAdvice advice) {
  AlarmCondition condition() {
    if (least == null || least.damping() >= PointCount.clearing(level)) {
      return AlarmCondition.NORMAL;
    }
    return Findings.eigenvalue(least).isUnder(level)
        ? AlarmCondition.ABNORMAL
        : AlarmCondition.DEADBAND;
  }

  AlarmWording words() {
    String opening =
        (indicative ? "Indicative only, on simplified models: " : "Model-based estimate: ")
            + (outage == null ? "" : "after the loss of " + outage + ", ");
    String reason = outage == null ? "low-damping" : "outage-damping";
    if (least == null) {
      return new AlarmWording(
          severity(false),
          List.of(),
          String.format(
              Locale.ROOT, "%severy mode is above the level of %.1f%%.", opening, 100 * level),
          reason,
          null);
    }
    Mode mode = Findings.eigenvalue(least);
    boolean weak = condition() == AlarmCondition.ABNORMAL;
    String message =
        String.format(
            Locale.ROOT,
            "%sthe least damped mode is %s, %s the level of %.1f%%. Taking most part: %s.",
            opening,
            mode.describe(),
            !weak ? "above" : mode.grows() ? "growing, and so under" : "under",
            100 * level,
            Participation.describe(
                least.participants().stream()
                    .map(one -> new Participation.Share(one.device(), one.share()))
                    .toList()));
    return new AlarmWording(
        severity(mode.grows()),
        least.participants().stream().map(Modes.Participant::device).toList(),
        weak && advice != null ? message + " " + advice.detail() : message,
        reason,
        weak ? advice != null : null);
  }

  /** An outage has not happened, so it is one step less urgent. */
  private Alert.Severity severity(boolean grows) {
    if (outage == null) {
      return grows ? Alert.Severity.HIGH : Alert.Severity.MEDIUM;
    }
    return grows ? Alert.Severity.MEDIUM : Alert.Severity.ADVISORY;
  }
}
