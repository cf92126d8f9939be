package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.CatalogExamples;
import io.gridcert.core.testing.Samples;
import io.gridcert.offline.testing.Audit;
import io.gridcert.offline.testing.Devices;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RefusalsTest {
  @Test
  void anUnstableExciter() {
    ModelSpec model = Devices.standard(4);
    Map<String, Double> selfExcited =
        Devices.with(model.exciter().parameters(), Map.of("KE", -0.05, "SE1", 0.0, "SE2", 0.0));

    assertThat(
            cause(
                Devices.dispatched(
                    new ModelSpec(
                        model.type(),
                        model.parameters(),
                        new ControlSpec("IEEET1", selfExcited),
                        null))))
        .contains("Unstable exciter", "IEEET1", "KE < 0", "portAngleDeg: 45");
  }

  @Test
  void noDamping() {
    assertThat(cause(Devices.dispatched(classical(0))))
        .startsWith("No damping")
        .contains("never decays");
  }

  @Test
  void theGainNeeded() {
    assertThat(cause(Devices.dispatched(classical(1e-8))))
        .contains("gain needed", "above the limit of 200", "--max-gain");
  }

  @Test
  void aLimitReachedAtDispatch() {
    assertThat(cause(Devices.dispatched(EnvelopesTest.limited(0.7, 9))))
        .contains("limit VMAX", "P 70 MW", "within its limits at 68.6 MW");
  }

  @Test
  void aReactivePowerThatNoMachineHolds() {
    for (double qMvar : new double[] {-150, 400}) {
      assertThat(
              cause(
                  integralExciter().portAngleDeg(45.0).dispatch(new PhasorPoint(1, 0, 70, qMvar))))
          .contains("With Q = 0 it could be proved", "reactiveLimits: true")
          .doesNotContain("never decays");
    }
  }

  @Test
  void anIntegralExciterNeedsTurnedPortsAndAController() {
    assertThat(cause(integralExciter())).contains("ESST4B", "never decays", "portAngleDeg: 45");
    assertThat(cause(integralExciter().portAngleDeg(45.0).controlled(false)))
        .contains("integrates its voltage error", "Remove 'controller: none'");
  }

  @Test
  void aStabiliserWithTheWrongSignIsBlamedAndNotItsExciter() {
    var wrong =
        new ControlSpec(
            "STAB1",
            Devices.with(
                CatalogExamples.part(PartRole.STABILIZER, "STAB1").parameters(),
                Map.of("KT", -200.0)));
    ModelSpec model =
        CatalogExamples.deviceWith(PartRole.EXCITER, "SEXS").with(PartRole.STABILIZER, wrong);

    assertThat(cause(Devices.dispatched(model))).startsWith("Unstable stabiliser");
  }

  @Test
  void aMachinePastItsSteadyStateLimit() {
    assertThat(
            cause(Devices.dispatched(Devices.standard(1)).dispatch(new PhasorPoint(1, 0, 60, -80))))
        .contains("steady-state stability limit");
  }

  @Test
  void aVsgWithTooMuchReactivePower() {
    assertThat(cause(Devices.ieee39().get(13).toBuilder().dispatch(new PhasorPoint(1, 0, 30, 50))))
        .contains("Q below KI");
  }

  @Test
  void aPinThatProvesNothing() {
    assertThat(cause(Samples.machine("G").index(new PassivityIndex(-0.5, 0))))
        .contains("proves no point", "sigma must be below -");
  }

  @Test
  void aLoadThatIsNeverPassiveGetsAWarning() {
    Device power =
        Device.builder("L", ModelSpec.of("zip-load", Map.of("pP", 1.0, "pQ", 1.0)), 50).build();
    Certificate certificate = new Certifier().certify(power);

    assertThat(certificate.proof()).isEqualTo(new Proof.ClosedForm());
    assertThat(certificate.warnings()).singleElement().asString().contains("never passive");
    assertThat(new Certifier().certify(Samples.load("Z").device()).warnings()).isEmpty();
  }

  @Test
  void absurdNumbersInOneDeviceCostTheOthersNothing() {
    Device good = Samples.machine("good").build();
    Map<String, Double> absurd =
        Devices.with(good.model().parameters(), Map.of("M", 1e-300, "xdp", 1e-300));
    Device bad =
        good.toBuilder().id("bad").index(null).model(ModelSpec.of("generator", absurd)).build();

    List<Certificate> certificates = new Certifier().certify(List.of(bad, good));

    assertThat(Audit.cause(certificates.get(0))).contains("extreme");
    Audit.provesItsEnvelope(certificates.get(1));
  }

  private static DeviceBuilder integralExciter() {
    return Devices.dispatched(CatalogExamples.deviceWith(PartRole.EXCITER, "ESST4B"));
  }

  private static ModelSpec classical(double damping) {
    return ModelSpec.of("classical-generator", Map.of("H", 4.0, "xdp", 0.3, "D", damping));
  }

  private static String cause(DeviceBuilder device) {
    return Audit.cause(new Certifier().certify(device.build()));
  }
}
