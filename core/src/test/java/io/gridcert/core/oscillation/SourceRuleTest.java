package io.gridcert.core.oscillation;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SourceRuleTest {
  private static final DeviceSwing ABSORBER =
      new DeviceSwing("absorber", false, 20, 2, -1.0, -1, 0.01, 4, 1, 0.05, -0.01, 0.001, -1);

  /** It sends energy through Q, against its voltage. */
  private static final DeviceSwing REGULATOR =
      new DeviceSwing("regulator", false, 20, 8, 1.0, -0.1, 0.01, 6, 1, 0.7, -0.3, 0.001, -0.5);

  @Test
  void aRegulatorIsTheSourceOnlyOfAModeThatGrewByItself() {
    List<DeviceSwing> swings = List.of(REGULATOR, ABSORBER);

    assertThat(SourceRule.find(swings, false)).isEqualTo(finding(SourceOutcome.IN_DOUBT));
    assertThat(SourceRule.find(swings, true))
        .isEqualTo(finding(SourceOutcome.ENERGY_FLOW, "regulator"));
  }

  @Test
  void aPlantThatSwingsWhileTheOthersStandStillAnswersNobody() {
    var plant = new DeviceSwing("plant", false, 150, 9, 2.0, 1.5, 0.01, 9, 1, 1.7, 0, 0.001, 0);
    var shaken = new DeviceSwing("shaken", false, 90, 2, -1.0, -1, 0.01, 4, 1, 0, 0, 0.001, -1);
    var still = new DeviceSwing("still", false, 2, 2, -0.1, -0.1, 0.01, 1, 1, 0, 0, 0.001, -1);

    assertThat(SourceRule.find(List.of(plant, ABSORBER, still), false))
        .isEqualTo(finding(SourceOutcome.ENERGY_FLOW, "plant"));
    assertThat(SourceRule.find(List.of(plant, shaken, still), false))
        .isEqualTo(finding(SourceOutcome.IN_DOUBT));
  }

  @Test
  void aForcedExciterIsNamedThoughItAbsorbs() {
    var exciter =
        new DeviceSwing("exciter", false, 5, 50, -0.1, -0.1, 0.01, 5, 1, 0.6, 1, 0.001, 1);

    assertThat(SourceRule.find(List.of(exciter, ABSORBER), false))
        .isEqualTo(finding(SourceOutcome.VOLTAGE_CONTROL, "exciter"));
  }

  @Test
  void aFlowWithinItsNoiseNamesNobody() {
    assertThat(SourceRule.find(List.of(governor(0.1), ABSORBER), false))
        .isEqualTo(finding(SourceOutcome.ENERGY_FLOW, "governor"));
    assertThat(SourceRule.find(List.of(governor(0.5), ABSORBER), false))
        .isEqualTo(finding(SourceOutcome.IN_DOUBT));
  }

  @Test
  void aDeviceWithNoAngleIsNotCleared() {
    var blind = new DeviceSwing("blind", false, 20, 2, null, 0, 0, 0, 0, 0, -0.01, 0.001, -1);

    assertThat(SourceRule.find(List.of(blind, ABSORBER), false))
        .isEqualTo(finding(SourceOutcome.IN_DOUBT));
  }

  @Test
  void aNameNeedsThreeFindingsInARow() {
    List<SourceFinding> findings = new ArrayList<>();
    SourceFinding a = finding(SourceOutcome.ENERGY_FLOW, "A");
    SourceFinding b = finding(SourceOutcome.ENERGY_FLOW, "B");

    assertThat(List.of(a, a, a, b).stream().map(each -> SourceRule.agreed(findings, each)))
        .containsExactly(
            SourceFinding.PENDING, SourceFinding.PENDING, a, finding(SourceOutcome.IN_DOUBT));
  }

  private static DeviceSwing governor(double error) {
    return new DeviceSwing("governor", false, 30, 2, 1.2, 1.2, error, 2, 0, 0.05, 0, 0.001, 0);
  }

  private static SourceFinding finding(SourceOutcome outcome, String... devices) {
    return new SourceFinding(outcome, List.of(devices));
  }
}
