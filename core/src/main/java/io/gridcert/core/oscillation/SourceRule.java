package io.gridcert.core.oscillation;

import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Names an oscillation's source. A wrong name gets a healthy plant tripped, so doubt names none.
 */
final class SourceRule {
  private static final double LEAST_SHARE_OF_ABSORBED = 0.25;
  private static final double LEAST_PUSH_OVER_OTHERS = 1.5;
  private static final double MOST_FLOW_BESIDE_A_PUSHER = 0.15;
  private static final double MOST_REGULATED_SHARE = 0.5;
  private static final int AGREEING_FINDINGS = 3;

  private SourceRule() {}

  static SourceFinding find(List<DeviceSwing> swings) {
    List<DeviceSwing> devices = swings.stream().filter(swing -> !swing.tieLine()).toList();
    double absorbed = devices.stream().mapToDouble(swing -> Math.max(0, -swing.flow())).sum();
    double largest = swings.stream().mapToDouble(swing -> Math.abs(swing.flow())).max().orElse(0);
    double least = LEAST_SHARE_OF_ABSORBED * Math.max(absorbed, largest);
    List<DeviceSwing> senders =
        swings.stream().filter(s -> s.flow() > 0 && s.flow() >= least).toList();
    List<DeviceSwing> drivers =
        senders.stream().filter(s -> s.hasClearFlow() && !answersTheVoltage(s)).toList();
    List<DeviceSwing> plants = drivers.stream().filter(swing -> !swing.tieLine()).toList();
    DeviceSwing pusher = pusher(devices).orElse(null);
    if (pusher != null && !plants.contains(pusher)) {
      boolean dwarfsTheRest =
          totalFlow(plants) <= MOST_FLOW_BESIDE_A_PUSHER * pusher.apparentFlow();
      if (dwarfsTheRest && totalFlow(drivers) <= pusher.apparentFlow()) {
        return named(SourceOutcome.VOLTAGE_CONTROL, List.of(pusher));
      }
      return SourceFinding.none(SourceOutcome.IN_DOUBT);
    }
    if (pusher != null && plants.size() > 1 && pusher.amplitudeMvar() > pusher.amplitudeMw()) {
      return named(SourceOutcome.VOLTAGE_CONTROL, List.of(pusher));
    }
    double regulated =
        totalFlow(devices.stream().filter(s -> s.flow() > 0 && answersTheVoltage(s)).toList());
    if (!plants.isEmpty() && regulated < MOST_REGULATED_SHARE * totalFlow(plants)) {
      return named(SourceOutcome.ENERGY_FLOW, plants);
    }
    if (plants.isEmpty() && !drivers.isEmpty()) {
      return named(SourceOutcome.BEYOND_TIE_LINE, drivers);
    }
    boolean complete = devices.stream().allMatch(swing -> swing.energyFlow() != null);
    return SourceFinding.none(
        senders.isEmpty() && complete ? SourceOutcome.NOT_MEASURED : SourceOutcome.IN_DOUBT);
  }

  /**
   * A voltage regulator's lag makes it send energy whenever something else shakes its voltage. It
   * then swings mostly in Q, and not along with the voltage.
   */
  private static boolean answersTheVoltage(DeviceSwing swing) {
    return swing.amplitudeMvar() > swing.amplitudeMw() && !swing.clearlyPushes();
  }

  /** The device whose X outweighs all others'. */
  private static Optional<DeviceSwing> pusher(List<DeviceSwing> devices) {
    double all = devices.stream().mapToDouble(swing -> Math.abs(swing.voltagePush())).sum();
    return devices.stream()
        .filter(swing -> devices.size() > 1 && swing.energyFlow() != null && swing.clearlyPushes())
        .filter(swing -> swing.voltagePush() > LEAST_PUSH_OVER_OTHERS * (all - swing.voltagePush()))
        .filter(swing -> !isSwingingRotor(swing))
        .findFirst();
  }

  /** A healthy rotor that is made to swing carries Q and |V| along with its P, and absorbs. */
  private static boolean isSwingingRotor(DeviceSwing swing) {
    double reactiveShare = swing.amplitudeMvar() / swing.amplitudeMw();
    double absorbedShare = -swing.flow() / swing.apparentFlow();
    return reactiveShare < 0.15 || absorbedShare > (reactiveShare < 0.45 ? 0.02 : 0.35);
  }

  private static double totalFlow(List<DeviceSwing> swings) {
    return swings.stream().mapToDouble(DeviceSwing::flow).sum();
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
    return findings.stream().allMatch(newest::equals)
        ? newest
        : SourceFinding.none(SourceOutcome.IN_DOUBT);
  }

  private static SourceFinding named(SourceOutcome outcome, List<DeviceSwing> swings) {
    return new SourceFinding(
        outcome,
        swings.stream()
            .sorted(Comparator.comparingDouble(swing -> -swing.flow()))
            .map(DeviceSwing::device)
            .toList());
  }
}
