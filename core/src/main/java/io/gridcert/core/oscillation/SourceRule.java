package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Names an oscillation's source. A wrong name gets a healthy plant tripped, so doubt names none.
 *
 * <p>The flow of energy alone would name healthy plants: a voltage regulator's lag sends energy
 * whenever something else shakes its voltage. {@link SuspectPlant} tells the two apart.
 */
@Internal
public final class SourceRule {
  static final int AGREEING_FINDINGS = 3;

  private SourceRule() {}

  /**
   * Judges the swings of all terminals at one frequency.
   *
   * @param selfExcited whether it is an unstable mode. Nothing else shakes the grid then, so a
   *     regulator that sends energy is the source.
   */
  public static SourceFinding find(List<DeviceSwing> swings, boolean selfExcited) {
    GridSwing grid = GridSwing.of(swings);
    List<SuspectPlant> plants =
        grid.plants().stream().map(swing -> new SuspectPlant(swing, grid)).toList();
    List<DeviceSwing> pushing = those(plants, SuspectPlant::drivesItsVoltage);
    List<DeviceSwing> proved =
        those(
            plants,
            plant ->
                plant.drivesItsVoltage()
                    || plant.drivesTheSwing()
                    || (selfExcited && plant.feedsARotorMode()));
    if (proved.size() > 1 && !proved.stream().allMatch(swing -> grid.isNotable(swing.flow()))) {
      return SourceFinding.none(SourceOutcome.IN_DOUBT);
    }
    if (!proved.isEmpty()) {
      boolean byVoltage = pushing.size() == proved.size() && !selfExcited;
      return named(byVoltage ? SourceOutcome.VOLTAGE_CONTROL : SourceOutcome.ENERGY_FLOW, proved);
    }
    List<DeviceSwing> senders = swings.stream().filter(grid::isFedBy).toList();
    if (!senders.isEmpty() && senders.stream().allMatch(SourceRule::isDrivenTieLine)) {
      return named(SourceOutcome.BEYOND_TIE_LINE, senders);
    }
    // Several regulators may undo a mode's damping together, with none sending much.
    boolean cleared =
        senders.isEmpty()
            && !(selfExcited ? grid.sent() > 0 : grid.isNotable(grid.sent()))
            && plants.stream().allMatch(SuspectPlant::isAboveSuspicion);
    return SourceFinding.none(cleared ? SourceOutcome.NOT_MEASURED : SourceOutcome.IN_DOUBT);
  }

  /** A swing in Q alone may carry only the answer of the regulators beyond the line. */
  private static boolean isDrivenTieLine(DeviceSwing swing) {
    return swing.tieLine()
        && swing.hasClearFlow()
        && (!swing.isMostlyReactive() || SuspectPlant.isInStepWithItsVoltage(swing));
  }

  private static List<DeviceSwing> those(List<SuspectPlant> plants, Predicate<SuspectPlant> test) {
    return plants.stream().filter(test).map(SuspectPlant::swing).toList();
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
