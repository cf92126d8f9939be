package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.device.Device;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.file.GridFile;
import io.gridcert.offline.kyp.Plant;
import io.gridcert.offline.testing.Audit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicCasesTest {
  @Test
  void allFourMachinesOfTheTwoAreaExampleAreCertified() {
    assertFourCertified(GridFile.read(TestFiles.project("examples/two-area/grid.yaml")).devices());
  }

  @Test
  void allFourOfKundursMachinesAreCertified() {
    List<Device> machines = devices("kundur.raw", "kundur_full.dyr");

    assertFourCertified(machines);
    assertThat(machines)
        .allSatisfy(machine -> assertThat(gainAtDispatch(machine)).isBetween(7.0, 9.0));
  }

  @Test
  void npccsUnstableExcitersAreRefusedAndTheRestAreCertified() {
    List<String> refused = new ArrayList<>();
    for (Certificate certificate : new Certifier().certify(devices("npcc.raw", "npcc_full.dyr"))) {
      Device device = certificate.device();

      if (certificate.proof() instanceof Proof.Refused refusal) {
        refused.add(device.id());
        assertThat(refusal.cause()).startsWith("Unstable exciter");
        assertThat(gainAtDispatch(device)).isInfinite();
      } else {
        Audit.provesItsEnvelope(certificate);
        assertThat(Audit.coverage(certificate, 1500)).as(device.id()).isGreaterThan(0.8);
      }
    }
    assertThat(refused).hasSize(14).contains("G23-1", "G23-2");
  }

  private static void assertFourCertified(List<Device> devices) {
    assertThat(new Certifier().certify(devices))
        .hasSize(4)
        .allSatisfy(
            certificate -> {
              assertThat(certificate.warnings()).isEmpty();
              Audit.provesItsEnvelope(certificate);
              assertThat(Audit.coverage(certificate, 1500)).isGreaterThan(0.9);
            });
  }

  private static double gainAtDispatch(Device device) {
    return Plant.of(device).orElseThrow().shortage(device.dispatch().withoutAngle(), 0);
  }

  private static List<Device> devices(String raw, String dyr) {
    return GridDraft.of(TestFiles.publicData("psse/" + raw), TestFiles.publicData("psse/" + dyr))
        .toGrid()
        .devices();
  }
}
