package io.gridcert.verification.soak;

import io.gridcert.messaging.message.Alert;
import io.gridcert.verification.soak.SoakEvidence.ShownCertified;
import io.gridcert.verification.soak.SoakEvidence.TrueExcursion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Holds what the pipeline said against the truth. It shares no logic with the job. */
final class SoakChecker {
  /** The job's default on-delay of 1 s, and a margin. */
  private static final long ALARM_DUE_AFTER_MS = 1500;

  private static final long MAX_GAP_MS = 500;

  /** An estimate comes from a window, so its time may be this far from the change that it shows. */
  private static final long SLACK_MS = 2000;

  /** All the events of one id. */
  private record AlarmEvents(Alert first, long toMs, boolean raised) {
    long sinceMs() {
      return first.since().toEpochMilli();
    }

    boolean concerns(TrueExcursion excursion) {
      return first.kind() == Alert.Kind.REGION_EXIT
          && excursion.device().equals(first.device())
          && sinceMs() <= excursion.toMs() + SLACK_MS
          && toMs >= excursion.fromMs();
    }
  }

  private final SoakEvidence evidence;
  private final long detectionMs;
  private final Collection<AlarmEvents> alarms;

  private SoakChecker(SoakEvidence evidence, long detectionMs) {
    this.evidence = evidence;
    this.detectionMs = detectionMs;
    Map<String, AlarmEvents> byId = new LinkedHashMap<>();
    for (Alert alert : evidence.alerts()) {
      boolean raises = alert.event() == Alert.Event.RAISED;
      byId.merge(
          alert.id(),
          new AlarmEvents(alert, raises ? Long.MAX_VALUE : alert.time().toEpochMilli(), raises),
          (a, b) -> new AlarmEvents(a.first, Math.min(a.toMs, b.toMs), a.raised || b.raised));
    }
    alarms = byId.values();
  }

  /** The evidence must end in a calm, in which every alarm had time to clear. */
  static SoakFindings check(SoakEvidence evidence, long detectionMs) {
    var checker = new SoakChecker(evidence, detectionMs);
    List<TrueExcursion> due = evidence.excursions().stream().filter(checker::reachedKafka).toList();
    return new SoakFindings(
        evidence.greens().stream().flatMap(green -> checker.whyFalse(green).stream()).toList(),
        checker.lost(due),
        checker.underTwoIds(),
        checker.sharedIds(),
        checker.falseAlarms(),
        due.size());
  }

  private Optional<String> whyFalse(ShownCertified green) {
    long horizonMs = green.atMs() - detectionMs;
    String shown = "%s was green at %s, while ".formatted(green.where(), at(green.atMs()));
    Set<String> devices =
        green.device() == null ? evidence.estimates().keySet() : Set.of(green.device());
    for (TrueExcursion excursion : evidence.excursions()) {
      if (devices.contains(excursion.device())
          && excursion.fromMs() < horizonMs
          && green.latestMs() <= excursion.toMs()) {
        return Optional.of(shown + describe(excursion));
      }
    }
    return devices.stream()
        .filter(device -> times(device).subSet(horizonMs, true, green.latestMs(), true).isEmpty())
        .findFirst()
        .map(device -> shown + device + " was silent");
  }

  /** No alarm can be asked for an excursion that ingest never saw, being dead or cut off. */
  private boolean reachedKafka(TrueExcursion excursion) {
    long runStart = 0;
    long previous = Long.MIN_VALUE / 2;
    for (long time : times(excursion.device()).subSet(excursion.fromMs(), excursion.toMs())) {
      if (time - previous > MAX_GAP_MS) {
        runStart = time;
      }
      if (time - runStart >= ALARM_DUE_AFTER_MS) {
        return true;
      }
      previous = time;
    }
    return false;
  }

  private List<String> lost(List<TrueExcursion> due) {
    List<String> lost = new ArrayList<>();
    for (TrueExcursion excursion : due) {
      if (alarms.stream().noneMatch(alarm -> alarm.raised && alarm.concerns(excursion))) {
        lost.add("no alarm, though " + describe(excursion));
      }
    }
    for (AlarmEvents alarm : alarms) {
      if (!alarm.raised || alarm.toMs == Long.MAX_VALUE) {
        lost.add(describe(alarm.first) + (alarm.raised ? " never cleared" : " was never raised"));
      }
    }
    return lost;
  }

  private List<String> underTwoIds() {
    List<String> twice = new ArrayList<>();
    List<AlarmEvents> earlier = new ArrayList<>();
    for (AlarmEvents alarm : alarms) {
      earlier.stream()
          .filter(other -> sameCondition(alarm, other))
          .findFirst()
          .ifPresent(other -> twice.add(describe(alarm.first) + " repeats " + other.first.id()));
      earlier.add(alarm);
    }
    return twice;
  }

  private boolean sameCondition(AlarmEvents a, AlarmEvents b) {
    if (a.first.kind() != b.first.kind()
        || !Objects.equals(a.first.subject(), b.first.subject())
        || Collections.disjoint(a.first.devices(), b.first.devices())) {
      return false;
    }
    boolean activeTogether =
        a.first.time().toEpochMilli() < b.toMs && b.first.time().toEpochMilli() < a.toMs;
    return activeTogether
        || evidence.excursions().stream().anyMatch(e -> a.concerns(e) && b.concerns(e));
  }

  private List<String> sharedIds() {
    List<String> shared = new ArrayList<>();
    for (AlarmEvents alarm : alarms) {
      evidence.alerts().stream()
          .filter(alert -> alert.id().equals(alarm.first.id()))
          .filter(alert -> !describe(alert).equals(describe(alarm.first)))
          .findFirst()
          .ifPresent(other -> shared.add(describe(alarm.first) + " is also " + describe(other)));
    }
    return shared;
  }

  private List<String> falseAlarms() {
    return alarms.stream()
        .filter(this::lacksCause)
        .map(alarm -> describe(alarm.first) + " had no cause")
        .toList();
  }

  /**
   * The soak's clocks never step, and its devices settle at once, whatever is killed or replayed.
   */
  private boolean lacksCause(AlarmEvents alarm) {
    return switch (alarm.first.kind()) {
      case REGION_EXIT -> evidence.excursions().stream().noneMatch(alarm::concerns);
      case NOT_STEADY, CLOCK_FAULT -> true;
      default -> false;
    };
  }

  private NavigableSet<Long> times(String device) {
    return evidence.estimates().getOrDefault(device, Collections.emptyNavigableSet());
  }

  private static String describe(TrueExcursion excursion) {
    return "%s was outside from %s to %s"
        .formatted(excursion.device(), at(excursion.fromMs()), at(excursion.toMs()));
  }

  private static String describe(Alert alert) {
    String subject = alert.device() == null ? "several devices" : alert.device();
    return "%s (%s of %s since %s)".formatted(alert.id(), alert.kind(), subject, alert.since());
  }

  private static Instant at(long epochMs) {
    return Instant.ofEpochMilli(epochMs);
  }
}
