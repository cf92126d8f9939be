package io.gridcert.core.oscillation;

import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Names an oscillation's source. A wrong name gets a healthy plant tripped, so doubt names none.
 *
 * <p>The flow of energy alone would name healthy plants: a voltage regulator's lag sends energy
 * whenever something else shakes its voltage. The thresholds come from the frequency responses of
 * seven simulated grids, forced at their governors, exciters and loads.
 */
final class SourceRule {
  static final int AGREEING_FINDINGS = 3;

  private static final double LEAST_SHARE_OF_ABSORBED = 0.5;
  private static final double LEAST_SHARE_AT_THE_LARGEST_SWING = 0.3;
  private static final double MOST_FLOW_BESIDE_A_PUSHER = 0.15;
  private static final double MOST_REGULATED_SHARE = 0.5;

  private final List<DeviceSwing> devices;
  private final boolean selfExcited;
  private final double totalPush;
  private final double largestApparentFlow;

  private SourceRule(List<DeviceSwing> devices, boolean selfExcited) {
    this.devices = devices;
    this.selfExcited = selfExcited;
    totalPush = devices.stream().mapToDouble(swing -> Math.abs(swing.voltagePush())).sum();
    largestApparentFlow = devices.stream().mapToDouble(DeviceSwing::apparentFlow).max().orElse(0);
  }

  /**
   * @param selfExcited whether it is an unstable mode. Nothing else shakes the grid then, so a
   *     regulator that sends energy is the source.
   */
  static SourceFinding find(List<DeviceSwing> swings, boolean selfExcited) {
    var rule = new SourceRule(swings.stream().filter(s -> !s.tieLine()).toList(), selfExcited);
    return rule.among(rule.senders(swings));
  }

  private List<DeviceSwing> senders(List<DeviceSwing> swings) {
    double absorbed = devices.stream().mapToDouble(swing -> Math.max(0, -swing.flow())).sum();
    double largest = swings.stream().mapToDouble(swing -> Math.abs(swing.flow())).max().orElse(0);
    return swings.stream()
        .filter(swing -> swing.flow() > 0)
        .filter(
            swing ->
                swing.flow() / Math.max(absorbed, largest)
                    >= (swingsMost(swing)
                        ? LEAST_SHARE_AT_THE_LARGEST_SWING
                        : LEAST_SHARE_OF_ABSORBED))
        .toList();
  }

  private SourceFinding among(List<DeviceSwing> senders) {
    List<DeviceSwing> drivers =
        senders.stream().filter(s -> s.hasClearFlow() && !answersTheVoltage(s)).toList();
    List<DeviceSwing> plants = drivers.stream().filter(swing -> !swing.tieLine()).toList();
    DeviceSwing pusher = devices.stream().filter(this::drivesTheVoltage).findFirst().orElse(null);
    if (pusher != null && !plants.contains(pusher)) {
      boolean dwarfsTheRest =
          totalFlow(plants) <= MOST_FLOW_BESIDE_A_PUSHER * pusher.apparentFlow();
      if (dwarfsTheRest && totalFlow(drivers) <= pusher.apparentFlow()) {
        return named(SourceOutcome.VOLTAGE_CONTROL, List.of(pusher));
      }
      return SourceFinding.none(SourceOutcome.IN_DOUBT);
    }
    if (pusher != null && plants.size() > 1 && mvarPerMw(pusher) > 1) {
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
    boolean cleared = senders.isEmpty() && devices.stream().allMatch(this::isAboveSuspicion);
    return SourceFinding.none(cleared ? SourceOutcome.NOT_MEASURED : SourceOutcome.IN_DOUBT);
  }

  /** Several regulators may undo a mode's damping together, with none sending much. */
  private boolean isAboveSuspicion(DeviceSwing swing) {
    return swing.energyFlow() != null
        && !swingsAlone(swing)
        && !(selfExcited && swing.flow() > 0 && swing.hasClearFlow());
  }

  /** Whether what it sends could be a healthy regulator's answer to the swing of its voltage. */
  private boolean answersTheVoltage(DeviceSwing swing) {
    boolean reactive =
        mvarPerMw(swing) > 3
            || (!swing.tieLine() && activeShare(swing) < 0.4 * swing.voltagePerAngle());
    boolean pushes = swing.clearlyPushes() && (swing.tieLine() || pushOverOthers(swing) > 0.3);
    return reactive
        && !pushes
        && !drivesAStillGrid(swing)
        && !(selfExcited && mvarPerMw(swing) < 1);
  }

  /** Whatever shook this device so hard would shake the others too. */
  private boolean drivesAStillGrid(DeviceSwing swing) {
    return devices.size() > 2
        && mvarPerMw(swing) < 3
        && activeShare(swing) > 0.05
        && devices.stream()
            .allMatch(
                other -> other.equals(swing) || swing.amplitudeMva() > 5 * other.amplitudeMva());
  }

  /** The Q–V test. The other units of a station resist as hard as its forced one pushes. */
  private boolean drivesTheVoltage(DeviceSwing swing) {
    double needed = mvarPerMw(swing) > 1 && swingsMost(swing) ? 0.5 : 1.5;
    return devices.size() > 1
        && swing.energyFlow() != null
        && swing.clearlyPushes()
        && pushOverOthers(swing) > needed
        && swing.apparentFlow() >= 0.3 * largestApparentFlow
        && !isSwingingRotor(swing);
  }

  /** A healthy rotor that is made to swing carries Q and |V| along with its P, and absorbs. */
  private static boolean isSwingingRotor(DeviceSwing swing) {
    return mvarPerMw(swing) < 0.15 || activeShare(swing) < (mvarPerMw(swing) < 1 ? -0.06 : -0.2);
  }

  /** A source at its own resonance spends its energy inside, and sends out next to none. */
  private boolean swingsAlone(DeviceSwing swing) {
    return activeShare(swing) > -0.06
        && devices.stream()
            .allMatch(
                other -> other.equals(swing) || swing.amplitudeMw() > 3 * other.amplitudeMw());
  }

  private boolean swingsMost(DeviceSwing swing) {
    return swing.apparentFlow() >= largestApparentFlow;
  }

  private double pushOverOthers(DeviceSwing swing) {
    return swing.voltagePush() / (totalPush - Math.abs(swing.voltagePush()));
  }

  private static double activeShare(DeviceSwing swing) {
    return swing.activeFlow() / swing.apparentFlow();
  }

  private static double mvarPerMw(DeviceSwing swing) {
    return swing.amplitudeMvar() / swing.amplitudeMw();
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
