package io.gridcert.stream.alarm;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.AlarmIds;
import io.gridcert.stream.signal.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The only writer of alerts. A checkpoint cannot know what was published after it, so the ledger's
 * memory is the alerts topic itself, read back at each start. An event that a replay repeats is
 * dropped, and an alarm that is already active keeps its id whatever the replay would call it.
 */
public final class Ledger {
  /** An alarm that stands is published again, so that the topic's retention never loses it. */
  private static final Duration REPEAT_AFTER = Duration.ofDays(1);

  private static final long SWEEP_PERIOD_MS = 60_000;

  private final Consumer<Alert> out;
  private final boolean simulated;
  private final GroupedAlarmRouter grouped;
  private final PmuLossAlarms pmus;
  private final OscillationAlarms oscillations = new OscillationAlarms(this::publish);

  /** The last event under each key, for the kinds that are not grouped. */
  private final Map<AlarmKey, Alert> last = new LinkedHashMap<>();

  /** Every active alarm, as it was last published. */
  private final Map<String, Alert> active = new LinkedHashMap<>();

  /** Left active by a simulation if this run is real, or by a real run if it is simulated. */
  private final Map<String, Alert> ofOtherFeed = new LinkedHashMap<>();

  private Set<String> swinging = Set.of();
  private long sweptAtMs;

  public Ledger(MonitorSettings settings, Consumer<Alert> out) {
    this.out = out;
    simulated = settings.feed().simulated();
    pmus = new PmuLossAlarms(settings, this::publish);
    grouped = new GroupedAlarmRouter(settings.groupSize(), this::publish);
  }

  /** Takes note of an event that an earlier run published. */
  public void recall(Alert alert) {
    if (alert.event() == Alert.Event.CLEARED) {
      ofOtherFeed.remove(alert.id());
    } else if (alert.simulated() != simulated) {
      ofOtherFeed.put(alert.id(), alert);
    }
    note(alert);
    if (PmuLossAlarms.handles(alert)) {
      pmus.recall(alert);
    } else if (AlarmKey.isGrouped(alert.kind())) {
      grouped.recall(alert);
    } else if (alert.kind() == Alert.Kind.OSCILLATION) {
      oscillations.recall(alert);
    }
  }

  public void accept(Signal signal, long nowMs) {
    Instant now = Instant.ofEpochMilli(nowMs);
    endOtherFeed(now);
    if (signal instanceof Signal.Alarm alarm) {
      if (alarm.alert().event() == Alert.Event.RAISED) {
        raise(alarm.alert(), alarm.alert().time(), now);
      } else {
        clear(alarm.alert(), now);
      }
    } else if (signal instanceof Signal.Standing standing) {
      raise(standing.raised(), Instant.ofEpochMilli(standing.timeMs()), now);
    } else if (signal instanceof Signal.Revised revised) {
      revise(revised.alert(), now);
    } else if (signal instanceof Signal.StudiedOutages studied) {
      clearUnstudied(studied.outages(), now);
    } else if (signal instanceof Signal.Roster roster) {
      clearDropped(roster, now);
      grouped.enrol(roster, nowMs);
      oscillations.enrol(roster);
      pmus.enrol(roster, nowMs);
    } else if (signal instanceof Signal.PmuChanges changes) {
      pmus.accept(changes, nowMs);
    } else if (signal instanceof Signal.Lost lost) {
      grouped.lost(lost, nowMs);
    } else if (signal instanceof Signal.Back back) {
      grouped.back(back.device(), nowMs);
    } else if (signal instanceof Signal.LastingTroubles troubles) {
      grouped.update(troubles, nowMs);
    } else if (signal instanceof Signal.OscillationNews news) {
      oscillations.accept(news, now);
      withholdNotSteady(nowMs);
    }
  }

  /** The active alarms of one kind. */
  @Internal
  public List<Alert> active(Alert.Kind kind) {
    return active.values().stream().filter(alert -> alert.kind() == kind).toList();
  }

  public void tick(long nowMs) {
    endOtherFeed(Instant.ofEpochMilli(nowMs));
    pmus.tick(nowMs);
    withholdNotSteady(nowMs);
    grouped.tick(nowMs);
    if (Math.abs(nowMs - sweptAtMs) >= SWEEP_PERIOD_MS) {
      sweptAtMs = nowMs;
      Instant now = Instant.ofEpochMilli(nowMs);
      for (Alert alert : List.copyOf(active.values())) {
        if (alert.issuedAt().plus(REPEAT_AFTER).isBefore(now)) {
          publish(alert.toBuilder().issuedAt(now).build());
        }
      }
    }
  }

  /** A real condition must never go on under a simulated alarm, nor the other way round. */
  private void endOtherFeed(Instant now) {
    for (Alert alert : List.copyOf(ofOtherFeed.values())) {
      String why =
          simulated
              ? "A simulation has begun, so nothing more is known of the real grid."
              : "The simulation has ended.";
      Alert clearing = alert.cleared(now, why, now);
      recall(clearing);
      out.accept(clearing);
    }
  }

  /** An OSCILLATION alarm stands in for NOT_STEADY. */
  private void withholdNotSteady(long nowMs) {
    Set<String> devices = oscillations.devices();
    if (!devices.equals(swinging)) {
      swinging = devices;
      grouped.withhold(Alert.Kind.NOT_STEADY, devices, nowMs);
    }
  }

  /** The alarm's condition held at {@code time}. */
  private void raise(Alert alert, Instant time, Instant now) {
    Alert before = last.get(alert.alarmKey());
    if (before == null) {
      publish(alert);
    } else if (before.event() == Alert.Event.CLEARED && time.isAfter(before.time())) {
      // A cleared id is never used again, so what outlasts a published clearing is a new alarm.
      boolean spent = alert.id().equals(before.id()) || alert.since().isBefore(before.time());
      publish(spent ? raisedAnew(alert, time, now) : alert);
    }
    if (alert.kind() == Alert.Kind.REGION_EXIT) {
      supersedeAdvisory(alert, time, now);
    }
  }

  private void revise(Alert alert, Instant now) {
    Alert before = last.get(alert.alarmKey());
    if (before == null || before.event() == Alert.Event.CLEARED) {
      raise(alert, alert.time(), now);
    } else if (before.severity() != alert.severity() || !before.message().equals(alert.message())) {
      publish(
          alert.toBuilder()
              .id(before.id())
              .since(before.since())
              .time(before.time())
              .issuedAt(now)
              .build());
    }
  }

  private void clearUnstudied(Set<String> studied, Instant now) {
    for (Alert alert : active(Alert.Kind.OUTAGE_DAMPING)) {
      if (!studied.contains(alert.subject())) {
        publish(
            alert.cleared(now, "The loss of " + alert.subject() + " is no longer studied.", now));
      }
    }
  }

  private void supersedeAdvisory(Alert exit, Instant time, Instant now) {
    Alert near = last.get(new AlarmKey(Alert.Kind.NEAR_BOUNDARY, exit.device(), null));
    if (near != null && near.event() == Alert.Event.RAISED && !time.isBefore(near.time())) {
      String why = exit.device() + " has left its certified region; see its REGION_EXIT alarm.";
      publish(near.cleared(time, why, now));
    }
  }

  private void clear(Alert alert, Instant now) {
    Alert before = last.get(alert.alarmKey());
    if (before != null
        && before.event() == Alert.Event.RAISED
        && !alert.time().isBefore(before.time())) {
      publish(alert.toBuilder().id(before.id()).since(before.since()).issuedAt(now).build());
    }
  }

  private void clearDropped(Signal.Roster roster, Instant now) {
    for (Alert alert : List.copyOf(last.values())) {
      String device = alert.device();
      if (device != null && alert.event() == Alert.Event.RAISED && roster.dropped(device)) {
        publish(alert.cleared(now, device + " is no longer in the bundle.", now));
      }
    }
  }

  private void publish(Alert alert) {
    Alert marked =
        alert.simulated() == simulated ? alert : alert.toBuilder().simulated(simulated).build();
    note(marked);
    out.accept(marked);
  }

  private void note(Alert alert) {
    if (!AlarmKey.isGrouped(alert.kind())) {
      last.merge(alert.alarmKey(), alert, (before, next) -> isPast(next, before) ? before : next);
    }
    if (alert.event() == Alert.Event.RAISED) {
      active.put(alert.id(), alert);
    } else {
      active.remove(alert.id());
    }
  }

  /** A clearing that was put back on a lost topic can stand behind a later alarm's events. */
  private static boolean isPast(Alert alert, Alert before) {
    return alert.event() == Alert.Event.CLEARED
        && !alert.id().equals(before.id())
        && alert.issuedAt().isBefore(before.issuedAt());
  }

  private static Alert raisedAnew(Alert alert, Instant time, Instant now) {
    String id = AlarmIds.of(alert.alarmKey(), time.toEpochMilli());
    return alert.toBuilder().id(id).since(time).time(time).issuedAt(now).build();
  }
}
