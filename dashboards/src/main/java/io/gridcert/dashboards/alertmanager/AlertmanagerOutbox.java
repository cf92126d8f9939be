package io.gridcert.dashboards.alertmanager;

import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.messaging.message.Alert;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one Alertmanager still has to be told. For one thread.
 *
 * <p>Alertmanager notifies only of alerts that are firing when it flushes their group, which it
 * does after {@code group_wait} and then every {@code group_interval}. So an alarm that it has not
 * seen firing for its whole life is kept firing for the hold, even if it has cleared.
 */
final class AlertmanagerOutbox {
  static final Duration RESEND = Duration.ofSeconds(15);

  private static final int LARGEST_BATCH = 500;

  /** Over the shipped {@code group_interval}. */
  private static final long LEAST_FIRING_MS = 3000;

  /** How much of its life an alarm may lose on the way, and still count as delivered in time. */
  private static final long TRANSPORT_MS = 2000;

  /** One alarm, and whether to send it as firing. */
  record OutgoingAlarm(Alarm alarm, boolean firing) {}

  private record DeliveredAlarm(OutgoingAlarm sent, long firstAtMs, long lastAtMs) {
    /** It had cleared already, and was sent as firing all the same. */
    boolean isHeld() {
      return sent.firing() && !sent.alarm().isActive();
    }
  }

  private final long holdMs;
  private final Map<String, DeliveredAlarm> delivered = new HashMap<>();

  /** The alarms that had cleared at the first look, which an earlier console may have sent. */
  private @Nullable Set<String> inherited;

  private @Nullable Instant inheritedPagedUntil;

  AlertmanagerOutbox(Duration hold) {
    holdMs = hold.toMillis();
  }

  /**
   * Earlier consoles had dealt with every clearing issued up to this time. Until that is known, the
   * alarms that cleared before this console's start wait. Only the first call counts.
   */
  void resume(Instant pagedUntil) {
    if (inheritedPagedUntil == null) {
      inheritedPagedUntil = pagedUntil;
    }
  }

  /** Of all the alarms of a current book: those that are new, changed, or due to be sent again. */
  List<OutgoingAlarm> due(List<Alarm> alarms, Moment now) {
    if (inherited == null) {
      inherited = ids(alarms.stream().filter(alarm -> !alarm.isActive()));
    }
    delivered.keySet().retainAll(ids(alarms.stream().filter(this::keepsItsSeverity)));
    return alarms.stream()
        .map(alarm -> next(alarm, now))
        .filter(Objects::nonNull)
        .limit(LARGEST_BATCH)
        .toList();
  }

  void delivered(List<OutgoingAlarm> alarms, Moment now) {
    long nowMs = now.monotonicMs();
    for (OutgoingAlarm each : alarms) {
      delivered.merge(
          each.alarm().raised().id(),
          new DeliveredAlarm(each, nowMs, nowMs),
          (before, fresh) -> new DeliveredAlarm(each, before.firstAtMs(), nowMs));
    }
  }

  /** A request failed, so Alertmanager may have stopped before it notified of the newest alarms. */
  void failed() {
    delivered
        .values()
        .removeIf(last -> last.sent().firing() && last.lastAtMs() - last.firstAtMs() < holdMs);
  }

  /** What the next console is to {@link #resume} from; null until this one has resumed. */
  @Nullable Instant pagedUntil(List<Alarm> alarms, Moment now) {
    if (inheritedPagedUntil == null) {
      return null;
    }
    Instant newest = inheritedPagedUntil;
    Instant limit = now.wall();
    for (Alarm alarm : alarms) {
      Alert cleared = alarm.cleared();
      if (cleared == null) {
        continue;
      }
      DeliveredAlarm last = delivered.get(alarm.raised().id());
      Instant at = cleared.issuedAt();
      if (last == null ? isUnpaged(alarm, cleared) : last.sent().firing()) {
        limit = at.isAfter(limit) ? limit : at.minusMillis(1);
      } else if (at.isAfter(newest)) {
        newest = at;
      }
    }
    return newest.isBefore(limit) ? newest : limit;
  }

  /** The severity is a label, so with another the alarm is new to Alertmanager. */
  private boolean keepsItsSeverity(Alarm alarm) {
    DeliveredAlarm last = delivered.get(alarm.raised().id());
    return last == null || last.sent().alarm().raised().severity() == alarm.raised().severity();
  }

  private @Nullable OutgoingAlarm next(Alarm alarm, Moment now) {
    DeliveredAlarm last = delivered.get(alarm.raised().id());
    Alert cleared = alarm.cleared();
    if (cleared == null || needsHold(alarm, cleared, last, now)) {
      boolean due =
          last == null
              || !last.sent().alarm().equals(alarm)
              || now.monotonicMs() - last.lastAtMs() >= RESEND.toMillis();
      return due ? new OutgoingAlarm(alarm, true) : null;
    }
    // An earlier console may have sent its raising, but that one's lease runs out by itself.
    boolean mayBeFiring =
        last == null
            ? inheritedPagedUntil != null
                && cleared.issuedAt().isAfter(now.wall().minus(AlertmanagerAlert.LEASE))
            : last.sent().firing();
    return mayBeFiring ? new OutgoingAlarm(alarm, false) : null;
  }

  private boolean needsHold(Alarm alarm, Alert cleared, @Nullable DeliveredAlarm last, Moment now) {
    if (last == null) {
      return isUnpaged(alarm, cleared);
    }
    long firedMs = now.monotonicMs() - last.firstAtMs();
    Duration life = Duration.between(alarm.raised().time(), cleared.time());
    boolean cutShort =
        firedMs < LEAST_FIRING_MS || life.compareTo(Duration.ofMillis(firedMs + TRANSPORT_MS)) > 0;
    return last.sent().firing()
        && alarm.acknowledged() == null
        && firedMs < holdMs
        && (last.isHeld() || cutShort);
  }

  /** Of an alarm that this console has not sent. One that was acknowledged needs no page. */
  private boolean isUnpaged(Alarm alarm, Alert cleared) {
    if (alarm.acknowledged() != null) {
      return false;
    }
    return inherited == null
        || !inherited.contains(cleared.id())
        || (inheritedPagedUntil != null && cleared.issuedAt().isAfter(inheritedPagedUntil));
  }

  private static Set<String> ids(Stream<Alarm> alarms) {
    return alarms.map(alarm -> alarm.raised().id()).collect(Collectors.toSet());
  }
}
