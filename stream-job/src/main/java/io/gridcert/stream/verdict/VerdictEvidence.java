package io.gridcert.stream.verdict;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.messaging.message.GridState;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Roll;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the current reports under one bundle add up to. A device that none of them covers is
 * UNKNOWN, so only a positive word on every device can make the grid green.
 */
record VerdictEvidence(Premises premises, List<Report> reports, long nowMs) {
  GridState state() {
    if (count(DeviceState.OUTSIDE) > 0 || premises.network() == GridFacts.Outcome.FAILS) {
      return GridState.NOT_CERTIFIED;
    }
    int proved = count(DeviceState.INSIDE) + count(DeviceState.NEAR) + count(DeviceState.OFF);
    if (proved == 0
        || proved != premises.devices()
        || nowMs > provedUntilMs()
        || premises.network() != GridFacts.Outcome.HOLDS) {
      return GridState.UNKNOWN;
    }
    return premises.conditions().isEmpty() ? GridState.CERTIFIED : GridState.CONDITIONAL;
  }

  /** When a green verdict would lose some of its evidence. */
  long provedUntilMs() {
    return reports.stream()
        .mapToLong(each -> Math.min(each.provedUntilMs(), each.issuedAtMs() + Report.LIFETIME_MS))
        .min()
        .orElse(Long.MIN_VALUE);
  }

  Map<DeviceState, Integer> counts() {
    Map<DeviceState, Integer> counts = new EnumMap<>(DeviceState.class);
    for (DeviceState state : DeviceState.values()) {
      counts.put(state, count(state));
    }
    counts.merge(DeviceState.UNKNOWN, uncovered(), Integer::sum);
    return counts;
  }

  List<String> reasons() {
    if (state() == GridState.CONDITIONAL) {
      return premises.conditions();
    }
    List<String> reasons = new ArrayList<>(troubles(DeviceState.OUTSIDE));
    reasons.addAll(premises.unmet());
    reasons.addAll(troubles(DeviceState.UNKNOWN));
    reasons.addAll(troubles(DeviceState.TRANSIENT));
    if (uncovered() > 0) {
      reasons.add(
          "The job has no current word on %s of the %s devices under this bundle: a part of it is starting, stalled, or changing bundles."
              .formatted(uncovered(), premises.devices()));
    }
    if (reasons.isEmpty() && state() == GridState.UNKNOWN) {
      reasons.add(
          premises.devices() == 0 ? "The bundle has no devices." : "An estimate has gone stale.");
    }
    return reasons;
  }

  private List<String> troubles(DeviceState state) {
    Map<String, Roll> byWording = new LinkedHashMap<>();
    reports.stream()
        .flatMap(report -> report.troubles().stream())
        .filter(trouble -> trouble.state() == state)
        .forEach(trouble -> byWording.merge(trouble.wording(), trouble.devices(), Roll::plus));
    List<String> sentences = new ArrayList<>();
    byWording.forEach(
        (wording, devices) ->
            sentences.add(
                "%s %s %s: %s."
                    .formatted(
                        devices.inWords(), devices.count() == 1 ? "is" : "are", state, wording)));
    return sentences;
  }

  private int count(DeviceState state) {
    return reports.stream().mapToInt(report -> report.counts().getOrDefault(state, 0)).sum();
  }

  private int uncovered() {
    return premises.devices()
        - reports.stream().flatMap(r -> r.counts().values().stream()).reduce(0, Integer::sum);
  }
}
