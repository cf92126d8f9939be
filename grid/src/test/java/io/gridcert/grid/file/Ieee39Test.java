package io.gridcert.grid.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.TestFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class Ieee39Test {
  private static final double PER_UNIT = 1e-8;
  private static final double DEGREES = 1e-7;
  private static final double MEGAWATTS = 1e-5;
  private static final JsonNode REFERENCE = Reference.read("ieee39.json");

  @Test
  void theExampleThatPinsNothingHasTheReferencePowerFlow() {
    assertMatchesReference(GridFile.read(TestFiles.project("examples/ieee39/proposed.yaml")));
  }

  @Test
  void theInstalledExampleHasTheReferenceIndices() {
    Grid grid = GridFile.read(TestFiles.project("examples/ieee39/grid.yaml"));
    assertMatchesReference(grid);
    for (int i = 0; i < 16; i++) {
      JsonNode index = REFERENCE.get("devices").get(i).get("index");
      assertThat(grid.devices().get(i).controllerInstalled()).isTrue();
      assertThat(grid.devices().get(i).index())
          .isEqualTo(
              new PassivityIndex(index.get("sigma").asDouble(), index.get("rho").asDouble()));
    }
    assertThat(grid.facts().lowDampingRatio()).isLessThan(0.015);
  }

  @Test
  void invertersThatTheStockCaseLacksBecomeInjections() {
    String devices = REFERENCE.get("devices").toString().replaceAll("\"bestSigma\\w+\":[^,]+,", "");
    String text =
        "network: '%s'\nunnamedLoads: constant-impedance\ndevices: %s\n"
            .formatted(TestFiles.publicData("matpower/case39.m"), devices);
    assertMatchesReference(GridFile.parse(text, Path.of("grid.yaml")));
  }

  private static void assertMatchesReference(Grid grid) {
    assertThat(grid.facts().network().buses()).hasSize(39);
    for (NetworkModel.Bus bus : grid.facts().network().buses()) {
      int i = bus.number() - 1;
      assertThat(bus.v())
          .isCloseTo(REFERENCE.get("busVoltage").get(i).asDouble(), within(PER_UNIT));
      assertThat(bus.angleDeg())
          .isCloseTo(REFERENCE.get("busAngleDeg").get(i).asDouble(), within(DEGREES));
    }
    assertThat(grid.devices()).hasSize(16);
    for (int i = 0; i < 16; i++) {
      JsonNode expected = REFERENCE.get("devices").get(i);
      Device device = grid.devices().get(i);
      assertThat(device.model()).isEqualTo(Reference.model(expected));
      assertThat(device.ratingMva()).isEqualTo(expected.get("ratingMva").asDouble());
      assertThat(device.dispatch().pMw())
          .isCloseTo(expected.at("/dispatch/pMw").asDouble(), within(MEGAWATTS));
      assertThat(device.dispatch().qMvar())
          .isCloseTo(expected.at("/dispatch/qMvar").asDouble(), within(MEGAWATTS));
      assertThat(grid.terminals().get(device.id()).distanceMva(device.dispatch()))
          .isLessThan(MEGAWATTS);
    }
    assertThat(grid.facts().outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(grid.warnings()).isEmpty();
  }
}
