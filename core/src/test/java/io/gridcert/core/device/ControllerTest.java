package io.gridcert.core.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.testing.Reference;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControllerTest {
  /** Table IV of Yang, Yang and Liu: the index that it uses, then a, b and c. */
  @ParameterizedTest
  @CsvSource({
    "SG1, -2638.0, 0, 1, 0, 2638.0",
    "SG2, -129.9007, 0, 1, 0, 129.9007",
    "SG3, -98.3183, 0, 1, 0, 98.3183",
    "SG4, -108.8303, 0, 1, 0, 108.8303",
    "SG5, -139.3291, 0, 1, 0, 139.3291",
    "SG6, -40.3053, 0, 1, 0, 40.3053",
    "SG7, -159.0196, 0, 1, 0, 159.0196",
    "SG8, -131.7683, 0, 1, 0, 131.7683",
    "CD1, -0.0156, 0, 1, 0, 0.0156",
    "CD2, -0.0149, 0, 1, 0, 0.0149",
    "CD3, -0.0153, 0, 1, 0, 0.0153",
    "CD4, -0.0153, 0, 1, 0, 0.0153",
    "VSG1, -0.4063, -0.1576, 0.9312, 0.1576, 0.4363",
    "VSG2, -0.5496, -0.4276, 0.6225, 0.4276, 0.8828",
    "VSG3, -1.2602, 0, 1, 0, 1.2602",
    "VSG4, -6.1644, 0, 1, 0, 6.1644"
  })
  void thePapersControllersFollowFromItsIndices(
      String device, double sigma, double rho, double a, double b, double c) {
    Controller t = new PassivityIndex(sigma, rho).controller();
    assertThat(new double[] {t.a(), t.b(), t.c(), t.d()})
        .as(device)
        .containsExactly(new double[] {a, b, c, 1}, within(2e-4));
  }

  @Test
  void aSingularControllerIsRefused() {
    assertThatThrownBy(() -> new PassivityIndex(-0.5, -0.5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("1/4");
  }

  @Test
  void terminalsMapToDevicesAfterTheReferenceLoadStep() {
    JsonNode reference = Reference.read("ieee39.json");
    Map<String, BiasedController> controllers = new HashMap<>();
    for (JsonNode device : reference.get("devices")) {
      var index =
          new PassivityIndex(
              device.at("/index/sigma").asDouble(), device.at("/index/rho").asDouble());
      var port = Catalog.model(device.get("model").asText()).port();
      controllers.put(
          device.get("id").asText(),
          new BiasedController(index.controller(), port, 100, point(device.get("dispatch"))));
    }
    assertThat(reference.get("afterFivePercentLoadStep")).hasSize(16);
    for (JsonNode row : reference.get("afterFivePercentLoadStep")) {
      BiasedController controller = controllers.get(row.get("id").asText());
      PhasorPoint terminal = point(row.get("terminal"));
      PhasorPoint device = controller.toDevice(terminal);
      assertThat(device.v()).isCloseTo(row.at("/device/v").asDouble(), within(1e-8));
      assertThat(device.distanceMva(point(row.get("device")))).isLessThan(1e-4);
      assertThat(controller.toTerminal(device).distanceMva(terminal)).isLessThan(1e-8);
    }
  }

  private static PhasorPoint point(JsonNode node) {
    return new PhasorPoint(
        node.get("v").asDouble(),
        node.path("angleDeg").asDouble(),
        node.get("pMw").asDouble(),
        node.get("qMvar").asDouble());
  }
}
