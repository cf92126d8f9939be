package io.gridcert.offline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Controller;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.DeviceBuilder;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.Samples;
import io.gridcert.offline.certify.Certifier;
import io.gridcert.offline.testing.Devices;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final Certificate INSTALLED = Samples.certify(installed("G"));

  @Test
  void isCertifiedOnlyWithInstalledControllersAndExactModels() {
    assertThat(headline(INSTALLED)).startsWith("CERTIFIED");
    assertThat(headline(INSTALLED, Samples.certify(Samples.machine("H"))))
        .startsWith("CONDITIONAL");
    assertThat(headline(INSTALLED, Samples.certify(Samples.machine("idle").dispatch(null))))
        .startsWith("CONDITIONAL");
    assertThat(headline(Samples.certify(installed("H").simplified(List.of("No stabiliser.")))))
        .startsWith("CONDITIONAL");
  }

  @Test
  void asOnTheConsoleADeviceOutsideIsNotCertifiedAndOneThatIsRefusedIsUnknown() {
    assertThat(
            headline(
                INSTALLED,
                Samples.certify(installed("H").dispatch(new PhasorPoint(1, 0, 140, 80)))))
        .startsWith("NOT CERTIFIED");
    assertThat(headline(INSTALLED, refused(Samples.machine("H")))).startsWith("UNKNOWN");
    assertThat(headline(INSTALLED, refused(Samples.machine("idle").dispatch(null))))
        .startsWith("CERTIFIED");
  }

  @Test
  void followsTheNetworksConditions() {
    var fails =
        new GridFacts.Condition("passivity", GridFacts.Outcome.FAILS, "Branch 1-2 is active.");
    var active =
        new GridFacts("g", 100, 60, List.of(fails), List.of("Loads are impedances."), null, null);

    assertThat(Report.html(Bundle.of(active, List.of(INSTALLED))))
        .contains("<strong>NOT CERTIFIED", "Branch 1-2 is active.", "Loads are impedances.");
    assertThat(Report.html(Bundle.of(GridFacts.withoutNetwork("g", 100, 60), List.of(INSTALLED))))
        .contains("<strong>UNKNOWN");
  }

  @Test
  void holdsTheLimitsTheCausesAndThreeChartsADevice() {
    String html =
        Report.html(
            Samples.bundle(INSTALLED, Samples.load("L"), refused(Samples.machine("<img src=x>"))));

    assertThat(html)
        .contains(Bundle.LIMITS)
        .contains("Its exciter is unstable.", "&lt;img src=x&gt;", "href=\"#s2\"", "id=\"s2\"");
    assertThat(html).doesNotContain("<img", "<script");
    assertThat(html.split("<figure>", -1)).hasSize(1 + 6);
  }

  @Test
  void aShuntsDutyIsItsConductanceTimesTheVoltageDeviation() {
    Certificate certificate =
        new Certifier().certify(Samples.machine("G").controllerRatingMva(20.0).build());

    ControllerDuty duty = ControllerDuty.of(certificate).orElseThrow();

    assertThat(duty.envelopeMva()).isCloseTo(850.98 * 0.05 * 1.05, within(1e-9));
    assertThat(duty.perDegreeMva()).isCloseTo(850.98 * Math.toRadians(1), within(1e-3));
    assertThat(Report.html(Samples.bundle(certificate)))
        .contains("rated 20 MVA, less than its duty");
  }

  @Test
  void givesControllersInSiemensAndOhms() {
    var t = new Controller(1, 0, 0.02, 1);
    Device inverter = Devices.ieee39().get(8);

    // At 20 kV and 100 MVA, one per unit is 4 Ω.
    assertThat(EquivalentCircuit.rows(INSTALLED.device(), t, 20))
        .containsExactly(
            List.of(
                "Virtual shunt conductance",
                "0.02 MW for each 1% of voltage deviation; 0.005 S per phase at 20 kV"));
    assertThat(EquivalentCircuit.rows(inverter, t, 20))
        .containsExactly(
            List.of("Virtual series resistance", "20% on the rating; 0.08 Ω per phase at 20 kV"));
  }

  private static DeviceBuilder installed(String id) {
    return Samples.machine(id).controllerInstalled(true);
  }

  private static Certificate refused(DeviceBuilder device) {
    return Certificate.of(
        device.build(), "test", new Proof.Refused("Its exciter is unstable."), List.of());
  }

  private static String headline(Certificate... certificates) {
    String html = Report.html(Samples.bundle(certificates));
    return html.substring(
        html.indexOf("<strong>") + "<strong>".length(), html.indexOf("</strong>"));
  }
}
