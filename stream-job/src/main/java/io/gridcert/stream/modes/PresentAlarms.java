package io.gridcert.stream.modes;

import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.stream.alarm.AlarmTimer.AlarmCondition;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.modes.FindingAlarm.AlarmWording;
import io.gridcert.stream.modes.PointCount.UncountedPoint;
import io.gridcert.stream.signal.Signal;
import java.util.List;
import java.util.function.Consumer;

/** LOW_DAMPING, and the MODEL_MISMATCH of a gross misfit. */
final class PresentAlarms {
  static final String MISFIT = "misfit";

  /** Meters that are scanned at different moments disagree for a few seconds after any trip. */
  private static final long MISFIT_LASTS_MS = 5000;

  private static final double MISFIT_CLEARS_UNDER = 0.8 * PointCount.GROSS_FIT;

  private final FindingAlarm damping;
  private final FindingAlarm misfit;

  PresentAlarms(MonitorSettings settings, Consumer<Signal> out) {
    damping =
        new FindingAlarm(
            Alert.Kind.LOW_DAMPING, null, settings.onDelayMs(), settings.offDelayMs(), out);
    misfit =
        new FindingAlarm(
            Alert.Kind.MODEL_MISMATCH,
            MISFIT,
            Math.max(MISFIT_LASTS_MS, settings.onDelayMs()),
            settings.offDelayMs(),
            out);
  }

  void counted(Modes modes, long timeMs, long nowMs) {
    var wording =
        new DampingWording(
            null,
            modes.modes().isEmpty() ? null : modes.modes().get(0),
            modes.lowDampingRatio(),
            modes.indicative(),
            modes.advice());
    damping.observe(
        modes.state() == Modes.State.KNOWN ? wording.condition() : AlarmCondition.NONE,
        timeMs,
        nowMs,
        modes.bundleHash(),
        wording::words);
    misfit.observe(
        AlarmCondition.NORMAL, timeMs, nowMs, modes.bundleHash(), PresentAlarms::fitting);
  }

  void uncounted(UncountedPoint point, String bundleHash, long timeMs, long nowMs) {
    Obstacle obstacle = point.obstacle();
    if (obstacle.isOfTheBundle()) {
      var gone =
          new AlarmWording(
              Alert.Severity.MEDIUM,
              List.of(),
              "This grid has no live modes any longer.",
              "",
              null);
      damping.observe(AlarmCondition.NORMAL, timeMs, nowMs, bundleHash, () -> gone);
      misfit.observe(AlarmCondition.NORMAL, timeMs, nowMs, bundleHash, () -> gone);
      return;
    }
    damping.observeNothing();
    if (point.grossMisfit()) {
      misfit.observe(
          AlarmCondition.ABNORMAL, timeMs, nowMs, bundleHash, () -> contradicting(obstacle));
    } else {
      boolean mended = obstacle.fit() != null && obstacle.fit() < MISFIT_CLEARS_UNDER;
      misfit.observe(
          mended ? AlarmCondition.NORMAL : AlarmCondition.NONE,
          timeMs,
          nowMs,
          bundleHash,
          PresentAlarms::fitting);
    }
  }

  private static AlarmWording contradicting(Obstacle obstacle) {
    return new AlarmWording(
        Alert.Severity.HIGH,
        List.of(),
        "The estimates contradict the grid's model, so nothing is certified. "
            + obstacle.detail()
            + " Check that P and Q are in MW and Mvar and positive into the grid, and that each id is on the right meter.",
        "gross-misfit",
        null);
  }

  private static AlarmWording fitting() {
    return new AlarmWording(
        Alert.Severity.HIGH,
        List.of(),
        "The estimates no longer contradict the grid's model.",
        "",
        null);
  }
}
