package io.gridcert.core.oscillation;

import java.util.List;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.stream.Stream;
import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;

/** Names an oscillation's source. A wrong name gets a healthy plant tripped, so doubt names none. */
final class SourceRule {
  private static final double LEAST_SHARE_OF_ABSORBED = 0.25;
  private static final double LEAST_PUSH_OVER_OTHERS = 1.5;
  private static final int AGREEING_FINDINGS = 3;

  private SourceRule() {}

  static SourceFinding find(List<DeviceSwing> swings) {
    List<DeviceSwing> devices = swings.stream().filter(swing -> !swing.tieLine()).toList();
    double absorbed = devices.stream().mapToDouble(swing -> Math.max(0, -swing.flow())).sum();
    double largest = swings.stream().mapToDouble(swing -> Math.abs(swing.flow())).max().orElse(0);
    double least = LEAST_SHARE_OF_ABSORBED * Math.max(absorbed, largest);
    List<DeviceSwing> senders = swings.stream().filter(s -> s.flow() > 0 && s.flow() >= least).toList();
    List<String> named = names(senders.stream().filter(s -> s.hasClearFlow() && !s.tieLine()));
    if (!named.isEmpty()) {
      return new SourceFinding(SourceOutcome.ENERGY_FLOW, named);
    }
    double pushes = devices.stream().mapToDouble(swing -> Math.abs(swing.voltagePush())).sum();
    List<String> pushers =
        names(
            devices.stream()
                .filter(DeviceSwing::clearlyPushes)
                .filter(s -> s.voltagePush() > LEAST_PUSH_OVER_OTHERS * (pushes - s.voltagePush())));
    if (!pushers.isEmpty()) {
      return new SourceFinding(SourceOutcome.VOLTAGE_CONTROL, pushers);
    }
    List<String> ties = names(senders.stream().filter(DeviceSwing::hasClearFlow));
    if (!ties.isEmpty()) {
      return new SourceFinding(SourceOutcome.BEYOND_TIE_LINE, ties);
    }
    return SourceFinding.none(senders.isEmpty() ? SourceOutcome.NOT_MEASURED : SourceOutcome.IN_DOUBT);
  }

  /** Adds a finding, and returns what the latest few agree on. */
  static SourceFinding agreed(List<SourceFinding> findings, SourceFinding newest) {
    findings.add(newest);
    if (findings.size() > AGREEING_FINDINGS) {
      findings.remove(0);
    }
    if (findings.size() < AGREEING_FINDINGS) {
      return SourceFinding.PENDING;
    }
    List<String> common = new ArrayList<>(newest.devices());
    findings.forEach(finding -> common.retainAll(finding.devices()));
    if (!common.isEmpty()) {
      return new SourceFinding(newest.outcome(), common);
    }
    return findings.stream().allMatch(newest::equals) ? newest : SourceFinding.none(SourceOutcome.IN_DOUBT);
  }

  private static List<String> names(Stream<DeviceSwing> swings) {
    return swings.sorted(Comparator.comparingDouble(swing -> -swing.flow())).map(DeviceSwing::device).toList();
  }
}
