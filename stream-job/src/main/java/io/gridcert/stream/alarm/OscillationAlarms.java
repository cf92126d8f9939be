package io.gridcert.stream.alarm;

import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.AlertBuilder;
import io.gridcert.messaging.message.OscillationFigures;
import io.gridcert.stream.signal.AlarmIds;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the OSCILLATION alarms on the topic in step with the detector. The topic may be ahead of
 * it, after a restore, or know of alarms that it has never heard of, after a loss of its state. So
 * an oscillation is matched by its id or else by its frequency, and keeps the id that it was given.
 */
final class OscillationAlarms {
  /** The detector cannot part two that are closer. */
  private static final double SAME_HZ = 0.07;

  /** A detector that starts within a steady oscillation needs up to 340 s to find it. */
  private static final int UNSEEN_FOR_S = 360;

  /** A replay may find the end a little later than the first reading did. */
  private static final long END_SLACK_MS = 30_000;

  private static final long NAMING_EVERY_MS = 10_000;
  private static final int REMEMBERED_CLEARINGS = 256;

  private static final class StandingAlarm {
    Alert published;
    String detectorId;
    long revisedAtMs;
    int unseenS;

    StandingAlarm(Alert published, String detectorId, long revisedAtMs) {
      this.published = published;
      this.detectorId = detectorId;
      this.revisedAtMs = revisedAtMs;
    }
  }

  private final Consumer<Alert> out;
  private final Map<String, StandingAlarm> standing = new LinkedHashMap<>();
  private final Deque<Alert> clearings = new ArrayDeque<>();
  private Set<String> swinging = Set.of();
  private String bundleHash = "";

  OscillationAlarms(Consumer<Alert> out) {
    this.out = out;
  }

  void recall(Alert alert) {
    if (alert.event() == Alert.Event.RAISED) {
      standing.put(
          alert.id(), new StandingAlarm(alert, alert.id(), alert.issuedAt().toEpochMilli()));
    } else {
      forget(alert);
    }
  }

  void enrol(Signal.Roster roster) {
    bundleHash = roster.bundleHash();
  }

  /** The devices for which these alarms speak. */
  Set<String> devices() {
    Set<String> devices = new HashSet<>(standing.isEmpty() ? Set.of() : swinging);
    standing.values().forEach(alarm -> devices.addAll(alarm.published.devices()));
    return devices;
  }

  void accept(Signal.OscillationNews news, Instant now) {
    swinging = news.swinging();
    Instant at = Instant.ofEpochMilli(news.atMs());
    List<Alert> reported = Stream.concat(news.active().stream(), news.ended().stream()).toList();
    List<StandingAlarm> unclaimed = new ArrayList<>(standing.values());
    unclaimed.removeIf(
        alarm -> reported.stream().anyMatch(each -> each.id().equals(alarm.detectorId)));
    for (Alert report : reported) {
      StandingAlarm alarm = match(report, unclaimed, at);
      if (report.event() == Alert.Event.CLEARED) {
        if (alarm != null) {
          clear(alarm, at, report.message(), now);
        }
      } else if (alarm == null) {
        raise(report, at, now);
      } else {
        revise(alarm, report, news.atMs(), now);
      }
    }
    for (StandingAlarm alarm : unclaimed) {
      if (news.searched() && ++alarm.unseenS >= UNSEEN_FOR_S) {
        clear(
            alarm,
            at,
            "The oscillation at %s has not been seen since the job restarted."
                .formatted(alarm.published.subject()),
            now);
      }
    }
  }

  private @Nullable StandingAlarm match(Alert report, List<StandingAlarm> unclaimed, Instant at) {
    for (StandingAlarm alarm : standing.values()) {
      if (alarm.detectorId.equals(report.id())) {
        return alarm;
      }
    }
    for (StandingAlarm alarm : List.copyOf(unclaimed)) {
      // A replay may show an earlier oscillation of this frequency first.
      if (isAlike(alarm.published, report) && !at.isBefore(alarm.published.since())) {
        unclaimed.remove(alarm);
        alarm.detectorId = report.id();
        return alarm;
      }
    }
    return null;
  }

  private void raise(Alert report, Instant at, Instant now) {
    AlertBuilder alert =
        report.toBuilder().bundleHash(bundleHash).certificateHash(bundleHash).issuedAt(now);
    for (Alert clearing : clearings) {
      boolean overlaps = !report.time().isAfter(clearing.time()) && !at.isBefore(clearing.since());
      if (clearing.id().equals(report.id()) || (overlaps && isAlike(clearing, report))) {
        if (!at.isAfter(clearing.time().plusMillis(END_SLACK_MS))) {
          return;
        }
        // A cleared id is never used again, so what outlasts a published clearing is a new alarm.
        alert.id(AlarmIds.of(report.alarmKey(), at.toEpochMilli())).since(at).time(at);
      }
    }
    Alert raised = alert.build();
    standing.put(
        raised.id(), new StandingAlarm(raised, report.id(), at.toEpochMilli() - NAMING_EVERY_MS));
    out.accept(raised);
  }

  /** Raises it again under its id, when an operator should know more. Its severity never falls. */
  private void revise(StandingAlarm alarm, Alert report, long atMs, Instant now) {
    Alert old = alarm.published;
    OscillationFigures before = old.oscillation();
    OscillationFigures figures = report.oscillation();
    if (atMs <= alarm.revisedAtMs || before == null || figures == null) {
      return;
    }
    boolean worse = report.severity().compareTo(old.severity()) < 0;
    boolean found =
        !figures.isPending()
            && (before.isPending()
                || !Set.copyOf(figures.sources()).equals(Set.copyOf(before.sources())));
    // A wrong name gets a healthy plant tripped, so it is taken back at once.
    boolean urgent = before.isPending() || !figures.sources().containsAll(before.sources());
    boolean sized = old.devices().isEmpty() && !report.devices().isEmpty();
    if (worse || sized || (found && (urgent || atMs - alarm.revisedAtMs >= NAMING_EVERY_MS))) {
      alarm.revisedAtMs = atMs;
      alarm.published =
          old.toBuilder()
              .severity(worse ? report.severity() : old.severity())
              .devices(report.devices())
              .message(report.message())
              .reason(report.reason())
              .oscillation(figures)
              .issuedAt(now)
              .build();
      out.accept(alarm.published);
    }
  }

  private void clear(StandingAlarm alarm, Instant at, String why, Instant now) {
    Alert clearing = alarm.published.cleared(at, why, now);
    forget(clearing);
    out.accept(clearing);
  }

  private void forget(Alert clearing) {
    standing.remove(clearing.id());
    clearings.addLast(clearing);
    if (clearings.size() > REMEMBERED_CLEARINGS) {
      clearings.removeFirst();
    }
  }

  private static boolean isAlike(Alert one, Alert other) {
    OscillationFigures a = one.oscillation();
    OscillationFigures b = other.oscillation();
    return a != null
        && b != null
        && (Math.abs(a.hz() - b.hz()) < SAME_HZ || Objects.equals(one.subject(), other.subject()));
  }
}
