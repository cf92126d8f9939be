package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.device.Box;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.Samples;
import io.gridcert.offline.testing.Audit;
import io.gridcert.offline.testing.Devices;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EnvelopesTest {
  @Test
  void anIdleUnitCentresOnHalfItsRating() {
    Certificate certificate = certify(unpinned().dispatch(null));

    assertThat(Audit.storage(certificate).envelope()).isEqualTo(box(0.95, 1.05, 30, 70, -15, 15));
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void aDefaultEnvelopeIsClippedToTheGovernorAndTheExciter() {
    Certificate certificate = certify(Devices.dispatched(limited(0.8, 2.45)));

    Box envelope = Audit.storage(certificate).envelope();
    assertThat(envelope.pMw().low()).isEqualTo(50);
    assertThat(envelope.pMw().high()).isBetween(75.0, 80.0);
    assertThat(envelope.qMvar().low()).isEqualTo(0);
    assertThat(envelope.qMvar().high()).isBetween(20.0, 29.9);
    assertThat(certificate.warnings()).isEmpty();
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void theUsersEnvelopeIsClippedWithAWarning() {
    Certificate certificate =
        certify(Devices.dispatched(limited(0.8, 9)).envelope(box(1, 1.04, 60, 90, 10, 20)));

    assertThat(certificate.warnings())
        .singleElement()
        .asString()
        .contains("clipped to V 1 to 1.04 pu, P 60 to 79.");
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void anEnvelopeThatNoIndexCoversShrinksTowardTheDispatch() {
    Device vsg = Devices.ieee39().get(13);
    Certificate certificate = certify(vsg.toBuilder().envelope(box(1, 1.05, 10, 50, -20, 60)));

    Box envelope = Audit.storage(certificate).envelope();
    assertThat(envelope.contains(vsg.dispatch().withoutAngle())).isTrue();
    assertThat(envelope.qMvar().high()).isBetween(0.0, 20.0);
    assertThat(certificate.warnings()).anyMatch(warning -> warning.contains("shrunk to"));
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void anEnvelopeMayBeASinglePointAndSoMayADomain() {
    Box point = box(1, 1, 90, 90, 50, 50);

    Audit.provesItsEnvelope(certify(unpinned().envelope(point)));
    Audit.provesItsEnvelope(certify(unpinned().envelope(point).domain(point)));
  }

  @Test
  void aGivenDomainBoundsADefaultEnvelopeAndGrowsToHoldAGivenOne() {
    Box domain = box(0.98, 1.1, 0, 100, -60, 90);
    Proof.Storage bounded = Audit.storage(certify(unpinned().domain(domain)));
    Proof.Storage grown =
        Audit.storage(certify(unpinned().domain(domain).envelope(box(1, 1.02, 80, 120, 40, 60))));

    assertThat(bounded.atlas().domain()).isEqualTo(domain);
    assertThat(bounded.envelope()).isEqualTo(box(0.98, 1.05, 70, 100, 35, 65));
    assertThat(grown.atlas().domain()).isEqualTo(box(0.98, 1.1, 0, 120, -60, 90));
  }

  @Test
  void theDefaultDomainLeavesHeadroomAtFullPowerAndLetsAnInverterCharge() {
    Certificate machine = certify(unpinned().dispatch(new PhasorPoint(1, 0, 100, 0)));
    Certificate inverter = new Certifier().certify(Devices.ieee39().get(10));

    assertThat(machine.newRegion().orElseThrow().headroom(1, 100, 0)).isGreaterThan(0.14);
    assertThat(machine.newRegion().orElseThrow().headroom(1, 0, 0)).isGreaterThan(0.05);
    assertThat(inverter.newRegion().orElseThrow().headroom(1, -100, 0)).isGreaterThan(0.05);
  }

  @Test
  void aPinThatCoversPartOfTheEnvelopeSaysWhatTheWholeNeeds() {
    Certificate certificate =
        certify(Devices.ieee39().get(1).toBuilder().index(new PassivityIndex(-32, 0)));

    assertThat(certificate.warnings())
        .singleElement()
        .asString()
        .contains("shrunk to", "below -36.36");
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void aPinThatMissesTheDispatchStillMapsWhatItCan() {
    Certificate certificate =
        certify(Devices.ieee39().get(1).toBuilder().index(new PassivityIndex(-20, 0)));

    assertThat(Audit.storage(certificate).envelope()).isNull();
    assertThat(String.join(" ", certificate.warnings()))
        .contains("sigma must be below", "dispatch point", "is not proved");
    assertThat(Audit.coverage(certificate, 2000)).isGreaterThan(0.9);
  }

  @Test
  void aPinMayHaveAnySigns() {
    Device inverter = Devices.ieee39().get(10);
    for (DeviceBuilder device :
        List.of(
            inverter.toBuilder().index(new PassivityIndex(-0.05, 1)),
            Samples.machine("G").index(new PassivityIndex(-40, 0.05)),
            Samples.machine("G").index(new PassivityIndex(-1e6, 0)))) {
      Certificate certificate = certify(device);

      assertThat(certificate.warnings()).isEmpty();
      Audit.provesItsEnvelope(certificate);
      assertThat(Audit.coverage(certificate, 1000)).isGreaterThan(0.9);
    }
  }

  @Test
  void aMachineThatASeriesResistanceAloneMakesPassiveGetsSigmaZero() {
    ModelSpec classical =
        ModelSpec.of("classical-generator", Map.of("H", 4.0, "xdp", 0.3, "D", 0.02));
    Device device = Devices.dispatched(classical).dispatch(new PhasorPoint(1, 0, 40, -60)).build();
    Certificate certificate = new Certifier(new Settings(Settings.Method.ATLAS, 5)).certify(device);

    assertThat(Audit.storage(certificate).index().sigma()).isZero();
    assertThat(Audit.storage(certificate).index().rho()).isNegative();
    Audit.provesItsEnvelope(certificate);
  }

  @Test
  void aLowerMaxGainBringsInRho() {
    Device device = Devices.dispatched(Devices.standard(2)).build();
    Certificate certificate =
        new Certifier(new Settings(Settings.Method.ATLAS, 10)).certify(device);

    PassivityIndex index = Audit.storage(certificate).index();
    assertThat(index.sigma()).isBetween(-10.0, -8.0);
    assertThat(index.rho()).isNegative();
    assertThat(certificate.warnings()).anyMatch(warning -> warning.contains("needs a gain of 2"));
    Audit.provesItsEnvelope(certificate);
  }

  /** A round-rotor machine with these upper limits on its valve and its voltage regulator. */
  static ModelSpec limited(double vmax, double vrmax) {
    ModelSpec model = Devices.standard(4);
    ControlSpec governor = Devices.standard(2).governor();
    return new ModelSpec(
        model.type(),
        model.parameters(),
        new ControlSpec(
            "IEEET1", Devices.with(model.exciter().parameters(), Map.of("VRMAX", vrmax))),
        new ControlSpec("TGOV1", Devices.with(governor.parameters(), Map.of("VMAX", vmax))));
  }

  private static DeviceBuilder unpinned() {
    return Samples.machine("G").index(null).domain(null);
  }

  private static Certificate certify(DeviceBuilder device) {
    return new Certifier().certify(device.build());
  }

  private static Box box(
      double vLow, double vHigh, double pLow, double pHigh, double qLow, double qHigh) {
    return new Box(new Interval(vLow, vHigh), new Interval(pLow, pHigh), new Interval(qLow, qHigh));
  }
}
