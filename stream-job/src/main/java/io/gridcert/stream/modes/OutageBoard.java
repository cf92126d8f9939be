package io.gridcert.stream.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.OutageStudy;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.stream.alarm.AlarmTimer.AlarmCondition;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.modes.CountRecord.OutageShare;
import io.gridcert.stream.modes.CountRecord.PresentFinding;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins the tasks' outages to the finding on the present point, and drives OUTAGE_DAMPING. */
@Internal
public final class OutageBoard {
  /** One weak corridor spoils many outages, and an operator needs only the worst. */
  static final int MOST_ALARMS = 10;

  /** A growing or weak mode comes before what is unknown, and that before what is sound. */
  static final Comparator<OutageFinding> WORST_FIRST =
      Comparator.comparing((OutageFinding one) -> one.finding() == Modes.Finding.STABLE)
          .thenComparingDouble(one -> one.mode() == null ? 1 : one.mode().damping())
          .thenComparing(OutageFinding::outage);

  private static final int MOST_SHOWN = 20;

  private static final String ISLANDS = Obstacle.code(AsBuiltFinding.UnknownCause.ISLANDS);

  /** Causes of an unknown finding with which the modes were still counted. */
  private static final Set<String> COUNTED =
      Set.of(Obstacle.code(AsBuiltFinding.UnknownCause.SIMPLIFIED), ISLANDS);

  private final MonitorSettings settings;
  private final Consumer<Modes> modesOut;
  private final Consumer<Signal> signals;
  private final Map<Integer, OutageShare> shares = new HashMap<>();
  private final Map<String, FindingAlarm> alarms = new HashMap<>();
  private @Nullable Set<String> toldStudied;

  public OutageBoard(MonitorSettings settings, Consumer<Modes> modesOut, Consumer<Signal> signals) {
    this.settings = settings;
    this.modesOut = modesOut;
    this.signals = signals;
  }

  public void accept(CountRecord record, long nowMs) {
    if (record instanceof OutageShare share) {
      shares.put(share.share().subtask(), share);
    } else if (record instanceof PresentFinding present) {
      publish(present, nowMs);
    }
  }

  static boolean wasCounted(OutageFinding finding) {
    return finding.cause() == null || COUNTED.contains(finding.cause());
  }

  private void publish(PresentFinding present, long nowMs) {
    Modes modes = present.modes();
    List<OutageShare> current =
        shares.values().stream().filter(one -> one.epoch() == present.epoch()).toList();
    Set<String> studied = new HashSet<>();
    Map<String, OutageFinding> standing = new HashMap<>();
    Instant oldest = Instant.ofEpochMilli(nowMs - settings.modes().snapshotMaxAgeMs());
    for (OutageShare share : current) {
      studied.addAll(share.pending());
      for (OutageFinding one : share.counted()) {
        studied.add(one.outage());
        if (!one.pointTime().isBefore(oldest)) {
          standing.put(one.outage(), one);
        }
      }
    }
    List<OutageFinding> worstFirst = standing.values().stream().sorted(WORST_FIRST).toList();
    modesOut.accept(
        present.outages() > 0
            ? modes.withOutages(study(Math.max(present.outages(), studied.size()), worstFirst))
            : modes);

    boolean everyTaskSpoke =
        !current.isEmpty() && current.size() == current.get(0).share().parallelism();
    if ((present.outages() == 0 || everyTaskSpoke) && !studied.equals(toldStudied)) {
      toldStudied = studied;
      alarms.keySet().retainAll(studied);
      signals.accept(new Signal.StudiedOutages(studied));
    }
    driveAlarms(modes, worstFirst, nowMs);
  }

  private static OutageStudy study(int total, List<OutageFinding> worstFirst) {
    Map<Modes.Finding, Integer> counts = new EnumMap<>(Modes.Finding.class);
    worstFirst.forEach(one -> counts.merge(one.finding(), 1, Integer::sum));
    return new OutageStudy(
        total, total - worstFirst.size(), counts, worstFirst.stream().limit(MOST_SHOWN).toList());
  }

  /** While the intact grid is weak, LOW_DAMPING says it all, and no outage's alarm is raised. */
  private void driveAlarms(Modes intact, List<OutageFinding> worstFirst, long nowMs) {
    double level = intact.lowDampingRatio();
    boolean intactIsWeak =
        intact.modes().stream().anyMatch(one -> Findings.eigenvalue(one).isUnder(level));
    long room =
        intactIsWeak
            ? 0
            : MOST_ALARMS - alarms.values().stream().filter(FindingAlarm::isRaised).count();
    Set<String> silent = new HashSet<>(alarms.keySet());
    for (OutageFinding one : worstFirst) {
      if (!wasCounted(one)) {
        continue;
      }
      FindingAlarm alarm =
          alarms.computeIfAbsent(
              one.outage(),
              name ->
                  new FindingAlarm(
                      Alert.Kind.OUTAGE_DAMPING,
                      name,
                      settings.onDelayMs(),
                      settings.offDelayMs(),
                      signals));
      var wording =
          new DampingWording(
              ISLANDS.equals(one.cause()) ? one.outage() + ", which splits the grid" : one.outage(),
              one.mode(),
              level,
              intact.indicative(),
              one.advice());
      if (wording.condition() != AlarmCondition.ABNORMAL || alarm.isRaised() || room-- > 0) {
        silent.remove(one.outage());
        alarm.observe(wording.condition(), nowMs, nowMs, intact.bundleHash(), wording::words);
      }
    }
    silent.forEach(name -> Objects.requireNonNull(alarms.get(name)).observeNothing());
  }
}
