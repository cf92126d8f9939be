package io.gridcert.core.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.device.Device;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.model.ZipLoad.Shares;
import io.gridcert.core.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundleFormatTest {
  private static final ZipLoad POWER = new ZipLoad(new Shares(0, 0, 1), new Shares(0, 0, 1));
  private static final Branch LINE = new Branch(1, 2, 0, 0.1, 0, 1, 0, 0, 0, 0, 0, "A");
  private static final NetworkModel NETWORK =
      new NetworkModel(
          List.of(new Bus(1, "", 230, 1, 0, 5, 1, 0, 0, true).withLoad(5, 1, POWER)),
          List.of(LINE),
          List.of(LINE.withCircuit("B")));
  private final List<Certificate> old =
      List.of(Samples.certify(Samples.machine("G")), Samples.load("L"));

  @Test
  void aGridWithNoNewKeyIsStoredAsVersion1() {
    Bundle bundle = BundleFormat.inOldestVersion(facts(ZipLoad.IMPEDANCE), old);

    assertThat(BundleFormat.versionOf(bundle)).isEqualTo(1);
    assertThat(bundle.grid().network()).isEqualTo(NETWORK.inFormatVersion1());
  }

  @Test
  void aNewKeyGivesVersion2WithTheWholeNetwork(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("bundle.json");
    BundleFile.write(BundleFormat.inOldestVersion(facts(POWER), old), file);

    assertThat(Files.readString(file)).startsWith("{\"formatVersion\":2,");
    assertThat(BundleFile.read(file).grid()).isEqualTo(facts(POWER));
  }

  @Test
  void soDoesANewModelControlPartOrParameter() {
    ModelSpec machine = ModelSpec.of("round-rotor-generator", Map.of("H", 3.0));
    var sexs = new ControlSpec("SEXS", Map.of("K", 20.0));

    assertThat(version(machine.with(PartRole.EXCITER, sexs))).isEqualTo(1);
    assertThat(
            List.of(
                ModelSpec.of("salient-pole-generator", Map.of()),
                ModelSpec.of("round-rotor-generator", Map.of("KI", 1.0)),
                machine.with(PartRole.EXCITER, new ControlSpec("ESST4B", Map.of())),
                machine.with(PartRole.STABILIZER, sexs)))
        .allMatch(model -> version(model) == 2);
  }

  private static int version(ModelSpec model) {
    Device device = Device.builder("G", model, 100).build();
    return BundleFormat.versionOf(Certificate.of(device, "", new Proof.Refused("no"), List.of()));
  }

  private static GridFacts facts(ZipLoad shares) {
    return new GridFacts(
        "g", 100, 60, List.of(), List.of(), NETWORK, 0.05, shares, NettedPlant.NONE, null);
  }
}
