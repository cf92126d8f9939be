package io.gridcert.stream.alarm;

import io.gridcert.core.judge.Reason;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.signal.AlarmIds;
import io.gridcert.stream.signal.Roll;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Words DATA_LOST alarms. */
final class DataLossWording {
  private DataLossWording() {}

  static Alert raised(List<Signal.Lost> losses, String bundleHash, long nowMs) {
    Signal.Lost first = losses.get(0);
    boolean alone = losses.size() == 1;
    List<String> devices = losses.stream().map(Signal.Lost::device).toList();
    long sinceMs = losses.stream().mapToLong(Signal.Lost::sinceMs).min().orElseThrow();
    String message =
        "No fresh, usable estimate for %s: %s.%s The grid cannot be certified until the data returns."
            .formatted(who(devices), wording(first.reason()), sources(losses));
    return new Alert(
        AlarmIds.of(Alert.Kind.DATA_LOST, losses.size() + "/" + first.device(), sinceMs),
        alone ? first.device() : null,
        devices,
        Alert.Kind.DATA_LOST,
        Alert.Event.RAISED,
        alone ? Alert.Severity.MEDIUM : Alert.Severity.HIGH,
        Instant.ofEpochMilli(nowMs),
        Instant.ofEpochMilli(sinceMs),
        message,
        first.reason(),
        null,
        null,
        null,
        null,
        null,
        null,
        alone ? first.certificateHash() : bundleHash,
        bundleHash,
        Instant.ofEpochMilli(nowMs));
  }

  static String who(List<String> devices) {
    String names = Roll.of(devices).inWords();
    return devices.size() == 1 ? names : devices.size() + " devices (" + names + ")";
  }

  private static String sources(List<Signal.Lost> losses) {
    List<String> sources =
        losses.stream().map(Signal.Lost::source).filter(s -> !s.isEmpty()).distinct().toList();
    return sources.isEmpty() ? "" : " Last heard from " + Roll.of(sources).inWords() + ".";
  }

  private static String wording(String code) {
    return Arrays.stream(Reason.values())
        .filter(reason -> reason.code().equals(code))
        .map(Reason::wording)
        .findFirst()
        .orElse(code);
  }
}
