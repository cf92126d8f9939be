package io.gridcert.stream.modes;

import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.alarm.AlarmTimer;
import io.gridcert.stream.alarm.AlarmTimer.AlarmCondition;
import io.gridcert.stream.signal.AlarmIds;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The life of one alarm that rests on findings. While they are unknown it neither raises nor
 * clears.
 *
 * <p>It has nothing to restore. After a start it reports whichever state it first becomes sure of,
 * and the ledger, which knows what was published, keeps an active alarm's id or drops the event.
 */
final class FindingAlarm {
  /** An alarm waits this long for its advice. Later advice revises it. */
  private static final long ADVICE_WITHIN_MS = 5000;

  /** The same for an outage, which has not happened. */
  private static final long OUTAGE_ADVICE_WITHIN_MS = 20_000;

  private final AlarmKey key;
  private final AlarmTimer timer;
  private final Consumer<Signal> out;
  private boolean clearingReported;
  private @Nullable Long dueAtMs;
  private @Nullable AlarmWording published;

  /**
   * What the alarm would say now.
   *
   * @param advised null if it has no advice to wait for, and otherwise whether that is in the
   *     message
   */
  record AlarmWording(
      Alert.Severity severity,
      List<String> devices,
      String message,
      String reason,
      @Nullable Boolean advised) {}

  FindingAlarm(
      Alert.Kind kind,
      @Nullable String subject,
      long onDelayMs,
      long offDelayMs,
      Consumer<Signal> out) {
    key = new AlarmKey(kind, null, subject);
    timer = new AlarmTimer(onDelayMs, offDelayMs);
    this.out = out;
  }

  boolean isRaised() {
    return timer.raised() != null;
  }

  /** Nothing is known, so both delays start again. */
  void observeNothing() {
    timer.restartDelays();
    dueAtMs = null;
  }

  /** The delays go by {@code timeMs}, the time of the finding. */
  void observe(
      AlarmCondition condition,
      long timeMs,
      long nowMs,
      String bundleHash,
      Supplier<AlarmWording> wording) {
    // Unlike a region alarm, this one needs its condition to hold unbroken for the on-delay.
    if (timer.beganAfter(timeMs) || (timer.isPending() && condition != AlarmCondition.ABNORMAL)) {
      timer.restartDelays();
    }
    if (timer.observe(timeMs, condition)) {
      raiseOnceAdvised(wording.get(), bundleHash, nowMs);
      return;
    }
    dueAtMs = null;
    if (isRaised() && condition == AlarmCondition.ABNORMAL) {
      revise(wording.get(), bundleHash, nowMs);
    } else if (!clearingReported && timer.isCalm(timeMs)) {
      out.accept(
          new Signal.Alarm(
              alert(Alert.Event.CLEARED, timer.calmSinceMs(), wording.get(), bundleHash, nowMs)));
      timer.clear(timeMs);
      clearingReported = true;
    }
  }

  private void raiseOnceAdvised(AlarmWording words, String bundleHash, long nowMs) {
    dueAtMs = Objects.requireNonNullElse(dueAtMs, nowMs);
    long patienceMs =
        key.kind() == Alert.Kind.OUTAGE_DAMPING ? OUTAGE_ADVICE_WITHIN_MS : ADVICE_WITHIN_MS;
    if (!Boolean.FALSE.equals(words.advised()) || Math.abs(nowMs - dueAtMs) >= patienceMs) {
      Alert raised = alert(Alert.Event.RAISED, timer.sinceMs(), words, bundleHash, nowMs);
      timer.raise(raised);
      published = words;
      clearingReported = false;
      out.accept(new Signal.Revised(raised));
    }
  }

  /** When it grows worse, and when advice comes that was missing or had been withdrawn. */
  private void revise(AlarmWording words, String bundleHash, long nowMs) {
    AlarmWording before = Objects.requireNonNull(published);
    boolean worse = words.severity().compareTo(before.severity()) < 0;
    Alert.Severity severity = worse ? words.severity() : before.severity();
    published =
        new AlarmWording(
            severity, words.devices(), words.message(), words.reason(), words.advised());
    if (worse || (Boolean.TRUE.equals(words.advised()) && !Boolean.TRUE.equals(before.advised()))) {
      out.accept(
          new Signal.Revised(
              alert(Alert.Event.RAISED, timer.sinceMs(), published, bundleHash, nowMs)));
    }
  }

  private Alert alert(
      Alert.Event event, long sinceMs, AlarmWording words, String bundleHash, long nowMs) {
    Instant now = Instant.ofEpochMilli(nowMs);
    return Alert.builder(key.kind())
        .id(AlarmIds.of(key, sinceMs))
        .subject(key.subject())
        .devices(words.devices())
        .event(event)
        .severity(words.severity())
        .since(Instant.ofEpochMilli(sinceMs))
        .time(now)
        .issuedAt(now)
        .message(words.message())
        .reason(event == Alert.Event.RAISED ? words.reason() : null)
        .bundleHash(bundleHash)
        .build();
  }
}
