package io.gridcert.core.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.BiasedController;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.core.model.Port;
import io.gridcert.core.region.Region;
import io.gridcert.core.testing.Samples;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JudgeTest {
  private static final Estimate INSIDE = Estimate.of("G", 0, 1, 90, 50);
  private static final Estimate CONTROLLED = INSIDE.withControllerInService(true);

  private final Judge proposed = judge(Samples.certify(Samples.machine("G")));
  private final Judge installed =
      judge(Samples.certify(Samples.machine("G").controllerInstalled(true)));
  private final Judge rated =
      judge(
          Samples.certify(
              Samples.machine("G").controllerInstalled(true).controllerRatingMva(10.0)));

  @Test
  void aGoodEstimateIsInsideNearOrOutside() {
    assertThat(proposed.judge(INSIDE).state()).isEqualTo(DeviceState.INSIDE);
    assertThat(proposed.judge(INSIDE.withPoint(Samples.NEAR)).state()).isEqualTo(DeviceState.NEAR);
    Judgement outside = proposed.judge(INSIDE.withPoint(Samples.OUTSIDE));
    assertThat(outside.state()).isEqualTo(DeviceState.OUTSIDE);
    assertThat(outside.headroom()).isNegative();
    assertThat(proposed.explain(proposed.judge(Estimate.of("G", 0, 1.2, 90, 50))))
        .contains("0.9 to 1.1 pu");
  }

  @Test
  void doubtIsNeverProved() {
    assertReason(proposed, INSIDE.withQuality(Quality.SUSPECT), Reason.SUSPECT_QUALITY);
    assertReason(
        proposed, INSIDE.withQuality(Quality.BAD).withInService(false), Reason.BAD_QUALITY);
    assertReason(proposed, INSIDE.withSteady(false), Reason.NOT_STEADY);
    assertReason(proposed, Estimate.of("G", 0, 0, 0, 0), Reason.INVALID_VALUE);
    assertReason(proposed, Estimate.of("G", 0, 1, Double.NaN, 50), Reason.INVALID_VALUE);
    assertReason(proposed, INSIDE.withAngleDeg(Double.NaN), Reason.INVALID_VALUE);
    assertReason(proposed, INSIDE.withError(new Uncertainty(0, -1, 0, 0)), Reason.INVALID_VALUE);
    assertReason(
        proposed,
        INSIDE.withError(new Uncertainty(0, 1e300, 0, 0)),
        Reason.UNCERTAINTY_CROSSES_BOUNDARY);
    assertReason(
        proposed,
        INSIDE.withError(new Uncertainty(0, 30, 0, 0)),
        Reason.UNCERTAINTY_CROSSES_BOUNDARY);
    assertReason(proposed, INSIDE.withError(new Uncertainty(0.001, 2, 2, 0)), Reason.PROVED);
  }

  @Test
  void powerInKilowattsIsInvalidAndNotOutside() {
    double ratingMva = proposed.certificate().device().ratingMva();
    for (Estimate wrong :
        List.of(
            Estimate.of("G", 0, 1, 90_000, 50_000).withSteady(false),
            Estimate.of("G", 0, 1, -10.1 * ratingMva, 0),
            Estimate.of("G", 0, 1, 0, 10.1 * ratingMva))) {
      assertReason(proposed, wrong, Reason.INVALID_VALUE);
      assertReason(installed, wrong.withControllerInService(true), Reason.INVALID_VALUE);
      assertThat(proposed.explain(proposed.judge(wrong))).contains("units", "kW");
    }
    assertReason(proposed, Estimate.of("G", 0, 1, 9.9 * ratingMva, 0), Reason.OUTSIDE_REGION);
  }

  @Test
  void aLoadIsNotProvedAtAVoltageInKilovolts() {
    Judge load = judge(Samples.load("L"));
    assertReason(load, Estimate.of("L", 0, 1.5, -50, -10), Reason.PROVED);
    assertThat(load.explain(load.judge(Estimate.of("L", 0, 230, -50, -10)))).contains("per unit");
    assertReason(load, Estimate.of("L", 0, 1e7, 50, 0), Reason.OUTSIDE_REGION);
  }

  @Test
  void aDeviceWithNoCertificateIsUnknownUnlessItIsOff() {
    Judge refused =
        judge(
            Certificate.of(
                Samples.machine("G").build(), "none", new Proof.Refused("no damping"), List.of()));
    assertThat(refused.explain(refused.judge(INSIDE))).contains("no certificate", "no damping");
    assertReason(refused, INSIDE.withInService(false), Reason.OUT_OF_SERVICE);
  }

  @Test
  void anInstalledControllerIsNeverTakenOnTrust() {
    assertReason(installed, INSIDE.withSide(Side.DEVICE), Reason.CONTROLLER_UNREPORTED);
    assertReason(
        installed, INSIDE.withControllerInService(false).withSteady(false), Reason.CONTROLLER_OFF);
    assertReason(installed, CONTROLLED, Reason.ANGLE_MISSING);
    assertReason(installed, CONTROLLED.withSide(Side.DEVICE), Reason.PROVED);
    assertReason(rated, CONTROLLED.withSide(Side.DEVICE), Reason.ANGLE_MISSING);
  }

  @Test
  void aTerminalThatLooksInsideCanHideADeviceOutside() {
    assertReason(installed, CONTROLLED.withAngleDeg(0.0), Reason.PROVED);
    assertReason(installed, CONTROLLED.withAngleDeg(4.0), Reason.OUTSIDE_REGION);
    assertReason(
        installed,
        CONTROLLED.withAngleDeg(0.0).withError(new Uncertainty(0, 0, 0, 4)),
        Reason.UNCERTAINTY_CROSSES_BOUNDARY);
    assertReason(
        installed,
        CONTROLLED.withAngleDeg(0.0).withError(new Uncertainty(0, 0, 0, 360)),
        Reason.UNCERTAINTY_CROSSES_BOUNDARY);
  }

  /** The duty of a virtual conductance c is c·|V|·|ΔV|. */
  @Test
  void dutyOverTheRatingVoidsTheCertificate() {
    Estimate turned = CONTROLLED.withSide(Side.DEVICE).withAngleDeg(0.5);
    assertThat(rated.judge(turned).dutyMva()).isCloseTo(850.98 * Math.toRadians(0.5), within(1e-3));
    assertReason(rated, turned, Reason.PROVED);
    assertReason(rated, turned.withAngleDeg(1.0), Reason.CONTROLLER_OVER_RATING);
    assertReason(
        rated,
        turned.withError(new Uncertainty(0, 0, 0, 0.5)),
        Reason.UNCERTAINTY_CROSSES_CONTROLLER_RATING);
  }

  @Test
  void everyTruthWithinAProvedTerminalEstimateIsInside() {
    BiasedController controller = installed.certificate().controller().orElseThrow();
    Region region = installed.region().orElseThrow();
    Random random = new Random(7);
    int proved = 0;
    for (int trial = 0; trial < 1000; trial++) {
      var point =
          new OperatingPoint(
              0.99 + 0.02 * random.nextDouble(),
              70 + 40 * random.nextDouble(),
              20 + 60 * random.nextDouble());
      var e =
          new Uncertainty(
              0.005 * random.nextDouble(),
              4 * random.nextDouble(),
              4 * random.nextDouble(),
              0.4 * random.nextDouble());
      double angle = random.nextDouble() - 0.5;
      if (installed
          .judge(CONTROLLED.withPoint(point).withAngleDeg(angle).withError(e))
          .state()
          .allowsCertificate()) {
        proved++;
        for (int draw = 0; draw < 50; draw++) {
          var truth =
              new PhasorPoint(
                  point.v() + e.v() * random.nextDouble(-1, 1),
                  angle + e.angleDeg() * random.nextDouble(-1, 1),
                  point.pMw() + e.pMw() * random.nextDouble(-1, 1),
                  point.qMvar() + e.qMvar() * random.nextDouble(-1, 1));
          assertThat(region.contains(controller.toDevice(truth).withoutAngle())).isTrue();
        }
      }
    }
    assertThat(proved).isBetween(100, 900);
  }

  /** Only the ends of V, P and Q are mapped, so no extreme that matters may lie between them. */
  @Test
  void aMappedBoxHoldsItsInteriorForAnyController() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      double sigma = -Math.exp(random.nextDouble(-3, 3));
      var index = new PassivityIndex(sigma, trial % 4 < 2 ? 0 : random.nextDouble(0.2) / sigma);
      var bias = new PhasorPoint(1, 0, random.nextDouble(90), random.nextDouble(-40, 40));
      Port port = trial % 2 == 0 ? Port.VOLTAGE_IN : Port.CURRENT_IN;
      var controller = new BiasedController(index.controller(), port, 100, bias);
      var at =
          new OperatingPoint(
              random.nextDouble(0.98, 1.02), bias.pMw() + random.nextDouble(-9, 9), bias.qMvar());
      var e = new Uncertainty(0.004, 1, 1, 0.5);
      DeviceSideEstimate reading =
          DeviceSideEstimate.through(controller, INSIDE.withPoint(at).withError(e), 1, true);
      for (int i = 0; i < 81; i++) {
        PhasorPoint device =
            controller.toDevice(
                new PhasorPoint(
                    at.v() + e.v() * (i % 3 - 1),
                    1 + e.angleDeg() * (i / 3 % 3 - 1),
                    at.pMw() + e.pMw() * (i / 9 % 3 - 1),
                    at.qMvar() + e.qMvar() * (i / 27 - 1)));
        OperatingPoint centre = reading.point();
        assertThat(device.v()).isCloseTo(centre.v(), within(reading.error().v() + 1e-4));
        assertThat(device.pMw()).isCloseTo(centre.pMw(), within(reading.error().pMw() + 1e-3));
        assertThat(device.qMvar())
            .isCloseTo(centre.qMvar(), within(reading.error().qMvar() + 1e-3));
      }
    }
  }

  private static void assertReason(Judge judge, Estimate estimate, Reason reason) {
    assertThat(judge.judge(estimate).reason()).isEqualTo(reason);
  }

  private static Judge judge(Certificate certificate) {
    return new Judge(certificate, Judge.DEFAULT_WARNING_HEADROOM);
  }
}
