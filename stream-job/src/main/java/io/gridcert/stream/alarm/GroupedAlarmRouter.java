package io.gridcert.stream.alarm;

import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.signal.AffectedDevice;
import io.gridcert.stream.signal.Roll;
import io.gridcert.stream.signal.Signal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands each device's troubles to the {@link GroupedAlarms} of their kind and subject. */
final class GroupedAlarmRouter {
  private final int groupSize;
  private final Consumer<Alert> out;
  private final Map<GroupedAlarmWording, GroupedAlarms> groups = new LinkedHashMap<>();

  /** By kind and device, the last event of an earlier run. Older records are a replay. */
  private final Map<AlarmKey, Long> recalledUntilMs = new HashMap<>();

  private String bundleHash = "";

  GroupedAlarmRouter(int groupSize, Consumer<Alert> out) {
    this.groupSize = groupSize;
    this.out = out;
  }

  void recall(Alert alert) {
    group(alert.kind(), alert.subject()).recall(alert);
    if (alert.kind() != Alert.Kind.DATA_LOST) {
      for (String device : alert.devices()) {
        recalledUntilMs.merge(
            new AlarmKey(alert.kind(), device, null), alert.time().toEpochMilli(), Math::max);
      }
    }
  }

  void lost(Signal.Lost loss, long nowMs) {
    var trouble =
        new AffectedDevice(
            loss.device(), loss.sinceMs(), loss.reason(), loss.source(), loss.certificateHash());
    group(Alert.Kind.DATA_LOST, null).began(trouble, nowMs);
  }

  void back(String device, long nowMs) {
    group(Alert.Kind.DATA_LOST, null).ended(device, nowMs);
  }

  void update(Signal.LastingTroubles news, long nowMs) {
    var key = new AlarmKey(news.kind(), news.device(), null);
    if (news.atMs() <= recalledUntilMs.getOrDefault(key, Long.MIN_VALUE)) {
      return;
    }
    Set<GroupedAlarms> affected = new HashSet<>();
    for (AffectedDevice trouble : news.troubles()) {
      GroupedAlarms group = group(news.kind(), subject(news.kind(), trouble));
      group.began(trouble, nowMs);
      affected.add(group);
    }
    groups.forEach(
        (wording, group) -> {
          if (wording.kind() == news.kind() && !affected.contains(group)) {
            group.ended(news.device(), nowMs);
          }
        });
  }

  void withhold(Alert.Kind kind, Set<String> devices, long nowMs) {
    group(kind, null).withhold(devices, nowMs);
  }

  void enrol(Signal.Roster roster, long nowMs) {
    bundleHash = roster.bundleHash();
    groups.values().forEach(group -> group.enrol(roster, nowMs));
  }

  void tick(long nowMs) {
    groups.values().forEach(group -> group.tick(nowMs));
    groups.values().removeIf(GroupedAlarms::isIdle);
  }

  private GroupedAlarms group(Alert.Kind kind, @Nullable String subject) {
    return groups.computeIfAbsent(
        new GroupedAlarmWording(kind, subject),
        wording -> new GroupedAlarms(wording, groupSize, bundleHash, out));
  }

  private static @Nullable String subject(Alert.Kind kind, AffectedDevice trouble) {
    return kind == Alert.Kind.CLOCK_FAULT && !trouble.source().isEmpty()
        ? Roll.of(List.of(trouble.source())).inWords()
        : null;
  }
}
