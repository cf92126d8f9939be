package io.gridcert.stream.alarm;

import io.gridcert.core.judge.Reason;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.AlertBuilder;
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
    List<String> devices = losses.stream().map(Signal.Lost::device).toList();
    long sinceMs = losses.stream().mapToLong(Signal.Lost::sinceMs).min().orElseThrow();
    String message =
        "No fresh, usable estimate for %s: %s.%s The grid cannot be certified until the data returns."
            .formatted(who(devices), wording(first.reason()), sources(losses));
    Instant now = Instant.ofEpochMilli(nowMs);
    AlertBuilder alert =
        Alert.builder(Alert.Kind.DATA_LOST)
            .id(AlarmIds.of(Alert.Kind.DATA_LOST, losses.size() + "/" + first.device(), sinceMs))
            .event(Alert.Event.RAISED)
            .since(Instant.ofEpochMilli(sinceMs))
            .time(now)
            .issuedAt(now)
            .message(message)
            .reason(first.reason())
            .bundleHash(bundleHash);
    return losses.size() == 1
        ? alert
            .device(first.device())
            .certificateHash(first.certificateHash())
            .severity(Alert.Severity.MEDIUM)
            .build()
        : alert.devices(devices).severity(Alert.Severity.HIGH).build();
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
