package io.gridcert.core.oscillation;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceRuleTest {
  private static final DeviceSwing ABSORBER = plant("absorber", 20, 2).sends(-1, 0, 4).swing();

  /** It sends energy through Q, against its voltage. */
  private static final DeviceSwing REGULATOR =
      plant("regulator", 20, 8).sends(-0.1, 1.1, 6).voltage(0.7, Math.PI).swing();

  @Test
  void aRegulatorIsTheSourceOnlyOfAModeThatGrewByItself() {
    List<DeviceSwing> swings = List.of(REGULATOR, ABSORBER);

    assertThat(SourceRule.find(swings, false)).isEqualTo(finding(SourceOutcome.IN_DOUBT));
    assertThat(SourceRule.find(swings, true))
        .isEqualTo(finding(SourceOutcome.ENERGY_FLOW, "regulator"));
  }

  @Test
  void aPlantThatSwingsWhileTheOthersStandStillAnswersNobody() {
    var plant = plant("plant", 150, 9).sends(1.5, 0.5, 9).voltage(1.7, 0).swing();
    var taker = plant("taker", 20, 2).sends(-1, 0, 4).opposite().swing();
    var shaken = plant("shaken", 90, 2).sends(-1, 0, 4).swing();
    var still = plant("still", 2, 2).sends(-0.1, 0, 1).swing();

    assertThat(SourceRule.find(List.of(plant, taker, still), false))
        .isEqualTo(finding(SourceOutcome.ENERGY_FLOW, "plant"));
    assertThat(SourceRule.find(List.of(plant, shaken, still), false))
        .isEqualTo(finding(SourceOutcome.IN_DOUBT));
  }

  @Test
  void aForcedExciterIsNamedThoughItAbsorbs() {
    var exciter = plant("exciter", 5, 50).sends(-0.1, 0, 5).voltage(0.6, 0).pushing().swing();

    assertThat(SourceRule.find(List.of(exciter, ABSORBER), false))
        .isEqualTo(finding(SourceOutcome.VOLTAGE_CONTROL, "exciter"));
  }

  /** Both send the same. Where |V| lags a generator's P, the field can supply all of it. */
  @ParameterizedTest
  @CsvSource({"false, -0.9, plant", "false, 0.9, ''", "true, 0.9, plant", "true, -0.9, ''"})
  void theVoltagesPhaseTellsTheShaftFromTheField(boolean motoring, double lagRad, String named) {
    SketchedPlant plant = plant("plant", 20, 2).sends(0.8, 0, 4).voltage(0.3, lagRad);
    plant.motoring = motoring;
    var other = plant("other", 10, 2).sends(-1, 0, 4).swing();

    assertThat(String.join("", SourceRule.find(List.of(plant.swing(), other), false).devices()))
        .isEqualTo(named);
  }

  /**
   * Healthy plants of the 179-bus WECC grid near their own modes, shaken by an unmeasured source.
   * Flows are shares of the plant's apparent flow. The other plants are lumped into two.
   */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "G111, 40, 8.09, 0.119, 0.0197, -0.992, 0.223, 0.89, -0.413, 0.0486, 29.1, 0.925",
    "G46, 4.19, 3.16, 0.0661, 0.018, 0.997, 0.0924, 0.961, -0.938, 0.135, 40, 3.65",
    "G76, 30.6, 14.5, 0.0261, 0.0432, 1, 0.143, 0.734, -0.303, 0.206, 35.7, 0.736",
    "G29, 38.8, 6.62, -0.0328, 0.00339, 0.999, 0.112, 0.983, -0.988, 0.000306, 2.01, 0.00383",
    "G115, 40, 1.35, 0.0183, 0.000492, 1, 0.0155, 0.333, -0.92, 0.0545, 15, 0.0969",
    "G78, 5.21, 1.84, -0.0457, -0.00101, 0.999, 0.184, 1, -0.979, 0.00316, 1.51, 0.189"
  })
  void aPlantThatIsNotPassiveIsNotNamedForBeingShaken(
      String id,
      double mw,
      double mvar,
      double activeFlow,
      double reactiveFlow,
      double stiffnessCosine,
      double voltagePerAngle,
      double pushCosine,
      double voltageLagSine,
      double absorbed,
      double otherMw,
      double otherApparentFlow) {
    double lagRad = Math.asin(voltageLagSine);
    for (double eitherLagRad : new double[] {lagRad, Math.PI - lagRad}) {
      SketchedPlant shaken =
          plant(id, mw, mvar)
              .sends(activeFlow, reactiveFlow, 1)
              .voltage(voltagePerAngle, eitherLagRad);
      shaken.spring = stiffnessCosine < 0;
      shaken.pushing = pushCosine > 0;
      List<DeviceSwing> swings = new ArrayList<>(List.of(shaken.swing()));
      for (String other : List.of("one", "another")) {
        swings.add(plant(other, otherMw, 0.1).sends(-absorbed / 2, 0, otherApparentFlow).swing());
      }

      assertThat(SourceRule.find(swings, false).devices()).isEmpty();
    }
  }

  @Test
  void aWeakSenderIsNamedWhereTheMeasuredPowerBalances() {
    var plant = plant("plant", 40, 6).sends(0.05, 0.05, 1).voltage(0.2, Math.PI).swing();
    var against = taker("A").opposite().swing();

    assertThat(SourceRule.find(List.of(plant, against, taker("B").opposite().swing()), false))
        .isEqualTo(finding(SourceOutcome.ENERGY_FLOW, "plant"));
    assertThat(SourceRule.find(List.of(plant, against, taker("B").swing()), false))
        .isEqualTo(finding(SourceOutcome.IN_DOUBT));
  }

  /** The two-area example's unstable mode, before its growth is beyond doubt. */
  @Test
  void plantsThatFeedASwingTogetherAreNeitherNamedNorCleared() {
    List<DeviceSwing> swings =
        List.of(
            plant("G3", 35, 3).sends(-0.58, 0, 5.4).voltage(0.02, 0).pushing().swing(),
            plant("G4", 32, 1).sends(-0.55, 0, 4.4).voltage(0.04, 0).swing(),
            plant("G2", 6, 23).sends(0.05, 0.19, 0.65).voltage(0.56, 0).opposite().swing(),
            plant("G1", 9, 19).sends(0.04, 0.11, 0.63).voltage(0.35, 0).opposite().swing());

    assertThat(SourceRule.find(swings, false)).isEqualTo(finding(SourceOutcome.IN_DOUBT));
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
    var blind =
        new DeviceSwing(
            "blind",
            false,
            false,
            1,
            0,
            new Complex(20, 0),
            new Complex(2, 0),
            new Complex(-0.005, 0),
            null,
            0,
            0.001);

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

  private static SketchedPlant taker(String id) {
    return plant(id, 19, 2).sends(-0.05, 0, 0.1);
  }

  private static DeviceSwing governor(double error) {
    SketchedPlant governor = plant("governor", 30, 2).sends(1.2, 0, 2);
    governor.flowError = error;
    return governor.swing();
  }

  private static SketchedPlant plant(String id, double mw, double mvar) {
    return new SketchedPlant(id, mw, mvar);
  }

  private static SourceFinding finding(SourceOutcome outcome, String... devices) {
    return new SourceFinding(outcome, List.of(devices));
  }

  /** Makes the amplitudes at 1 Hz that give a plant these flows. */
  private static final class SketchedPlant {
    private final String id;
    private final double mw;
    private final double mvar;
    private double phaseRad;
    private double activeFlow;
    private double reactiveFlow;
    private double apparentFlow;
    private double voltagePerAngle = 0.05;
    private double voltageLagRad;
    private double flowError;
    private boolean spring;
    private boolean pushing;
    private boolean motoring;

    SketchedPlant(String id, double mw, double mvar) {
      this.id = id;
      this.mw = mw;
      this.mvar = mvar;
    }

    SketchedPlant sends(double throughP, double throughQ, double apparent) {
      activeFlow = throughP;
      reactiveFlow = throughQ;
      apparentFlow = apparent;
      return this;
    }

    SketchedPlant voltage(double perAngle, double lagBehindPRad) {
      voltagePerAngle = perAngle;
      voltageLagRad = lagBehindPRad;
      return this;
    }

    SketchedPlant opposite() {
      phaseRad = Math.PI;
      return this;
    }

    SketchedPlant pushing() {
      pushing = true;
      return this;
    }

    DeviceSwing swing() {
      double radians = apparentFlow / (Math.PI * (mw + mvar * voltagePerAngle));
      double lnV = voltagePerAngle * radians;
      double voltageRad = phaseRad - voltageLagRad;
      return new DeviceSwing(
          id,
          false,
          motoring,
          1,
          0,
          Complex.polar(mw, phaseRad),
          Complex.polar(mvar, voltageRad + lead(reactiveFlow, mvar * lnV, !pushing)),
          Complex.polar(lnV, voltageRad),
          Complex.polar(radians, phaseRad - lead(activeFlow, mw * radians, spring)),
          flowError,
          0);
    }

    private static double lead(double flow, double product, boolean opposing) {
      double rad = Math.asin(Math.max(-1, Math.min(1, flow / (Math.PI * product))));
      return opposing ? Math.PI - rad : rad;
    }
  }
}
