package io.gridcert.dashboards.alertmanager;

import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.messaging.message.Alert;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What one Alertmanager still has to be told. For one thread. */
final class AlertmanagerOutbox {
  static final Duration RESEND = Duration.ofSeconds(15);

  private static final int LARGEST_BATCH = 500;

  private record DeliveredAlarm(Alarm alarm, long atMs) {}

  private final Map<String, DeliveredAlarm> delivered = new HashMap<>();

  /** Alarms that are new, changed, or firing and due to be sent again. */
  List<Alarm> due(List<Alarm> alarms, Moment now) {
    delivered
        .keySet()
        .retainAll(alarms.stream().map(alarm -> alarm.raised().id()).collect(Collectors.toSet()));
    return alarms.stream().filter(alarm -> isDue(alarm, now)).limit(LARGEST_BATCH).toList();
  }

  void delivered(List<Alarm> alarms, Moment now) {
    alarms.forEach(
        alarm -> delivered.put(alarm.raised().id(), new DeliveredAlarm(alarm, now.monotonicMs())));
  }

  private boolean isDue(Alarm alarm, Moment now) {
    DeliveredAlarm last = delivered.get(alarm.raised().id());
    Alert cleared = alarm.cleared();
    if (cleared == null) {
      return last == null
          || !last.alarm().equals(alarm)
          || now.monotonicMs() - last.atMs() >= RESEND.toMillis();
    }
    // An earlier console may have sent its raising, but that one's lease has run out by itself.
    return last == null
        ? cleared.issuedAt().isAfter(now.wall().minus(AlertmanagerAlert.LEASE))
        : last.alarm().isActive();
  }
}
