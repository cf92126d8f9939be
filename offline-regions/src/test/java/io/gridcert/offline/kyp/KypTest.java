package io.gridcert.offline.kyp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.testing.Reference;
import io.gridcert.offline.atlas.Points;
import io.gridcert.offline.design.Scope;
import io.gridcert.offline.testing.Devices;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;

class KypTest {
  /** The references were checked against an SDP solver to 2e-5. */
  private static final Percentage REFERENCE = withinPercentage(2e-3);

  @Test
  void findsTheBestSigmaOfThePapersModels() {
    int refusals = 0;
    for (JsonNode entry : Reference.read("devices.json")) {
      for (JsonNode point : entry.get("points")) {
        for (JsonNode best : point.get("bestSigma")) {
          OptionalDouble sigma = Kyp.bestSigma(linearise(entry, point), best.get("rho").asDouble());
          if (best.get("sigma").isNull()) {
            assertThat(sigma).as("%s", point).isEmpty();
            refusals++;
          } else {
            assertThat(sigma.orElseThrow())
                .as("%s", point)
                .isCloseTo(best.get("sigma").asDouble(), REFERENCE);
          }
        }
      }
    }
    assertThat(refusals).isEqualTo(4);
  }

  @Test
  void findsTheBestSigmaOfTheIndustrysMachines() {
    for (JsonNode entry : Reference.read("standard-machines.json")) {
      for (JsonNode point : entry.get("points")) {
        assertThat(Kyp.bestSigma(linearise(entry, point), 0).orElseThrow())
            .isCloseTo(point.get("bestSigmaAtRhoZero").asDouble(), REFERENCE);
      }
    }
  }

  @Test
  void findsTheBestSigmaOverEachDefaultEnvelopeOfThe39BusCase() {
    List<Device> devices = Devices.ieee39();
    for (int i = 0; i < devices.size(); i++) {
      Device device = devices.get(i);
      JsonNode entry = Reference.read("ieee39.json").get("devices").get(i);
      Plant plant = Plant.of(device).orElseThrow();
      double rho =
          device
              .indexOn(new PassivityIndex(0, entry.at("/index/rho").asDouble()), device.ratingMva())
              .rho();
      double least =
          Points.grid(Scope.of(device).envelope().box(), 2).stream()
              .mapToDouble(at -> Kyp.bestSigma(plant.linearise(at), rho).orElseThrow())
              .min()
              .orElseThrow();
      var expected = new PassivityIndex(entry.get("bestSigmaOverDefaultEnvelope").asDouble(), 0);
      assertThat(least)
          .as(device.id())
          .isCloseTo(device.indexOn(expected, device.ratingMva()).sigma(), REFERENCE);
    }
  }

  @Test
  void missesNoDipThatADenseSweepFinds() {
    var random = new Random(5);
    for (String kind : Devices.KINDS) {
      Device device = Devices.random(kind, random);
      Plant plant = Plant.of(device).orElseThrow();
      double rho = kind.equals("vsg") ? -0.5 : 0;
      for (int i = 0; i < 6; i++) {
        OperatingPoint at = Devices.pointIn(Scope.of(device).envelope().box(), random, false);
        // The open loop, by the lemma's own formula.
        var response = new FrequencyResponse(plant.linearise(at));
        double dense = Double.POSITIVE_INFINITY;
        for (double omega = 1e-4; omega < 1e4; omega *= 1.002) {
          dense = Math.min(dense, response.passivity(omega, rho));
        }
        double found = Kyp.bestSigma(plant.linearise(at), rho).orElse(Double.NEGATIVE_INFINITY);
        assertThat(found)
            .as("%s at %s", kind, at)
            .isLessThanOrEqualTo(dense + 1e-5 * Math.abs(dense));
      }
    }
  }

  private static Linearisation linearise(JsonNode entry, JsonNode point) {
    Plant plant = Plant.of(Device.builder("d", Reference.model(entry), 1).build()).orElseThrow();
    return plant.linearise(
        new OperatingPoint(
            point.get("v").asDouble(), point.get("p").asDouble(), point.get("q").asDouble()));
  }
}
