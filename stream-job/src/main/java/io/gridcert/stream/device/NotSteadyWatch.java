package io.gridcert.stream.device;

import io.gridcert.core.judge.Reason;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.alarm.AlarmTimer;
import io.gridcert.stream.alarm.AlarmTimer.AlarmCondition;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.AffectedDevice;
import io.gridcert.stream.signal.Signal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether a device has been unsteady for long enough to alarm, by its estimates' own times. */
final class NotSteadyWatch {
  private final AlarmTimer timer;
  private final Outlet outlet;

  /** The ledger drops what a replay may have repeated, so the first newer word is always sent. */
  private final long restateFromMs;

  private boolean restated;
  private long lastUsableMs = DeviceMemory.Phase.NEVER;
  private @Nullable AffectedDevice trouble;

  NotSteadyWatch(MonitorSettings settings, Outlet outlet, long startMs) {
    this.outlet = outlet;
    timer = new AlarmTimer(settings.notSteadyDelayMs(), settings.offDelayMs());
    restateFromMs = startMs + settings.futureToleranceMs();
  }

  void restore(DeviceMemory.Phase phase, long newestMs) {
    timer.restore(phase.sinceMs(), phase.calmSinceMs(), null);
    lastUsableMs = newestMs;
  }

  DeviceMemory.Phase phase() {
    return new DeviceMemory.Phase(timer.sinceMs(), timer.calmSinceMs(), null);
  }

  /** {@code word} is an unsteady estimate if any source has one, and otherwise the best. */
  void observe(MonitoredDevice monitored, ReceivedEstimate word, long timeMs) {
    if (!word.usable()) {
      timer.interrupt();
      return;
    }
    if (timeMs - monitored.staleAfterMs() > lastUsableMs) {
      if (trouble == null) {
        timer.restartDelays();
      }
      timer.interrupt();
    }
    lastUsableMs = timeMs;
    // The ledger raises the alarm, so the timer stays pending until a whole off-delay is steady.
    AlarmCondition steady = timer.isPending() ? AlarmCondition.DEADBAND : AlarmCondition.NORMAL;
    boolean due = timer.observe(timeMs, word.unsteady() ? AlarmCondition.ABNORMAL : steady);
    AffectedDevice before = trouble;
    if (due && trouble == null) {
      trouble =
          new AffectedDevice(
              monitored.id(),
              timer.sinceMs(),
              Reason.NOT_STEADY.code(),
              word.estimate().source(),
              monitored.certificateHash());
    } else if (timer.isIdle()) {
      trouble = null;
    }
    boolean changed = (before == null) != (trouble == null);
    boolean definite = changed || trouble != null || timer.isCalm(timeMs);
    if (changed || (!restated && definite && timeMs > restateFromMs)) {
      restated = timeMs > restateFromMs;
      outlet.signal(
          new Signal.LastingTroubles(
              Alert.Kind.NOT_STEADY,
              monitored.id(),
              timeMs,
              trouble == null ? List.of() : List.of(trouble)));
    }
  }
}
