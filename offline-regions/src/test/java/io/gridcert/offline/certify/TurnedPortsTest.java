package io.gridcert.offline.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.conditions.MarginDesign;
import io.gridcert.grid.conditions.MarginMatrix;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Unit;
import io.gridcert.offline.kyp.Kyp;
import io.gridcert.offline.kyp.Plant;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every value of the independent reference for turned ports. */
class TurnedPortsTest {
  private static final JsonNode REFERENCE = Reference.read("turned-ports.json");
  private static final double ANGLE_DEG = REFERENCE.get("portAngleDeg").asDouble();
  private static final double ANGLE_RAD = Math.toRadians(ANGLE_DEG);

  private static final ZipLoad.Shares IMPEDANCE = new ZipLoad.Shares(1, 0, 0);
  private static final ZipLoad.Shares POWER = new ZipLoad.Shares(0, 0, 1);
  private static final Map<String, ZipLoad> LOADS =
      Map.of(
          "impedance", new ZipLoad(IMPEDANCE, IMPEDANCE),
          "current-impedance", new ZipLoad(new ZipLoad.Shares(0, 1, 0), IMPEDANCE),
          "power", new ZipLoad(POWER, POWER));

  @Test
  void eachDevicesBestSigmaIsTheReferences() {
    for (JsonNode entry : REFERENCE.get("devices")) {
      Plant plant =
          Plant.of(Device.builder("D", Reference.model(entry), 1).portAngleDeg(ANGLE_DEG).build())
              .orElseThrow();
      var at =
          new OperatingPoint(
              entry.get("v").asDouble(), entry.get("p").asDouble(), entry.get("q").asDouble());
      for (JsonNode best : entry.get("bestSigma")) {
        double sigma = best.get("sigma").asDouble();
        assertThat(Kyp.bestSigma(plant.linearise(at), best.get("rho").asDouble()).orElseThrow())
            .isCloseTo(sigma, within(1e-7 + 1e-5 * Math.abs(sigma)));
      }
    }
  }

  @Test
  void eachLoadsIndexIsTheReferences() {
    for (JsonNode entry : REFERENCE.get("loads")) {
      var load =
          new ZipLoad(shares(entry.get("shares").get(0)), shares(entry.get("shares").get(1)));
      assertThat(
              load.index(
                  entry.get("v").asDouble(),
                  -entry.get("pDrawn").asDouble(),
                  -entry.get("qDrawn").asDouble(),
                  ANGLE_RAD))
          .isCloseTo(entry.get("sigma").asDouble(), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"case9", "case39", "case118", "case_ACTIVSg2000"})
  void theLeastMarginsAreTheReferences(String name) {
    Solution flow =
        NetworkFile.solve(
            Path.of(name),
            NetworkFile.read(TestFiles.publicData("matpower/" + name + ".m")),
            false);
    NetworkModel network = flow.model();
    Map<Integer, Complex> generation = new HashMap<>();
    for (Unit unit : flow.network().units()) {
      flow.of(unit)
          .ifPresent(
              at -> generation.merge(unit.bus(), new Complex(at.pMw(), at.qMvar()), Complex::plus));
    }
    var matrix = new MarginMatrix(network, ANGLE_RAD, bus -> false);

    LOADS.forEach(
        (kind, load) -> {
          double least =
              MarginDesign.least(
                  margin -> {
                    Map<Integer, Double> indices = new HashMap<>();
                    for (NetworkModel.Bus bus : network.buses()) {
                      indices.put(
                          bus.number(),
                          load.index(1, -bus.loadMw(), -bus.loadMvar(), ANGLE_RAD)
                              / (100 * bus.v() * bus.v()));
                    }
                    generation.forEach(
                        (bus, s) ->
                            indices.merge(
                                bus, margin * (1.25 * s.magnitude() + 20) / 100, Double::sum));
                    return matrix.isPositiveDefinite(indices);
                  });
          assertThat(least)
              .as(kind)
              .isCloseTo(
                  REFERENCE.get("leastMargins").get(name).get(kind).asDouble(), within(3e-4));
        });
  }

  private static ZipLoad.Shares shares(JsonNode three) {
    return new ZipLoad.Shares(
        three.get(0).asDouble(), three.get(1).asDouble(), three.get(2).asDouble());
  }
}
