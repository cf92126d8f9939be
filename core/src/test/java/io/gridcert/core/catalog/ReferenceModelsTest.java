package io.gridcert.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.testing.Reference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class ReferenceModelsTest {
  private static final double ELEVEN_DIGITS = 1e-8;

  @Test
  void statesAndJacobiansOfThePapersModels() {
    JsonNode entries = Reference.read("devices.json");
    assertThat(entries).hasSize(6);
    for (JsonNode entry : entries) {
      var model = (DynamicModel) Catalog.build(Reference.model(entry), 1, 60);
      for (JsonNode point : entry.get("points")) {
        double[] x =
            model.motion().rest(number(point, "v"), 0, number(point, "p"), number(point, "q")).x();
        assertThat(x).hasSize(point.get("x").size());
        for (int i = 0; i < x.length; i++) {
          assertClose(x[i], point.get("x").get(i));
        }
        Linearisation found = linearise(model, point);
        assertMatrix(found.a(), point.get("A"));
        assertMatrix(found.b(), point.get("B"));
        assertMatrix(found.c(), point.get("C"));
        assertMatrix(found.d(), point.get("D"));
      }
    }
  }

  @Test
  void eigenvaluesAndResponsesOfTheStandardMachines() {
    JsonNode entries = Reference.read("standard-machines.json");
    assertThat(entries).hasSize(6);
    for (JsonNode entry : entries) {
      var model = (DynamicModel) Catalog.build(Reference.model(entry), 1, 60);
      assertThat(model.states()).isEqualTo(entry.get("states").asInt());
      for (JsonNode point : entry.get("points")) {
        assertEigenvalues(linearise(model, point).a(), point.get("eigenvaluesOfA"));
        assertResponse(linearise(model, point), 5, point.get("gAtFiveRadPerSecond"));
      }
    }
  }

  @Test
  void smallestEigenvaluesOfLoads() {
    JsonNode entries = Reference.read("zip-loads.json");
    assertThat(entries).hasSize(4);
    for (JsonNode entry : entries) {
      var load =
          (ZipLoad)
              Catalog.build(
                  ModelSpec.of("zip-load", Reference.numbers(entry.get("parameters"))), 1, 60);
      for (JsonNode point : entry.get("points")) {
        assertClose(
            load.smallestEigenvalue(number(point, "v"), number(point, "p"), number(point, "q")),
            point.get("smallestEigenvalue"));
      }
    }
  }

  private static void assertEigenvalues(DMatrixRMaj a, JsonNode expected) {
    var solver = DecompositionFactory_DDRM.eig(a.numRows, false);
    assertThat(solver.decompose(a.copy())).isTrue();
    List<Complex_F64> left =
        new ArrayList<>(IntStream.range(0, a.numRows).mapToObj(solver::getEigenvalue).toList());
    for (JsonNode value : expected) {
      left.sort(
          Comparator.comparingDouble(
              e ->
                  Math.hypot(
                      e.real - value.get(0).asDouble(), e.imaginary - value.get(1).asDouble())));
      Complex_F64 nearest = left.remove(0);
      assertClose(nearest.real, value.get(0));
      assertClose(nearest.imaginary, value.get(1));
    }
  }

  /** (jω − A)⁻¹ = −(A + jω)(A² + ω²)⁻¹. */
  private static void assertResponse(Linearisation l, double omega, JsonNode expected) {
    SimpleMatrix a = SimpleMatrix.wrap(l.a());
    SimpleMatrix c = SimpleMatrix.wrap(l.c());
    SimpleMatrix solved =
        a.mult(a)
            .plus(omega * omega, SimpleMatrix.identity(l.states()))
            .solve(SimpleMatrix.wrap(l.b()));
    SimpleMatrix real = SimpleMatrix.wrap(l.d()).minus(c.mult(a).mult(solved));
    SimpleMatrix imaginary = c.mult(solved).scale(-omega);
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        assertClose(real.get(i, j), expected.get(i).get(j).get(0));
        assertClose(imaginary.get(i, j), expected.get(i).get(j).get(1));
      }
    }
  }

  private static void assertMatrix(DMatrixRMaj found, JsonNode expected) {
    assertThat(found.numRows).isEqualTo(expected.size());
    assertThat(found.numCols).isEqualTo(expected.get(0).size());
    for (int i = 0; i < found.numRows; i++) {
      for (int j = 0; j < found.numCols; j++) {
        assertClose(found.get(i, j), expected.get(i).get(j));
      }
    }
  }

  private static void assertClose(double found, JsonNode expected) {
    assertThat(found)
        .isCloseTo(
            expected.asDouble(),
            within(ELEVEN_DIGITS * Math.max(0.1, Math.abs(expected.asDouble()))));
  }

  private static Linearisation linearise(DynamicModel model, JsonNode point) {
    return model.linearise(number(point, "v"), number(point, "p"), number(point, "q"));
  }

  private static double number(JsonNode point, String name) {
    return point.get(name).asDouble();
  }
}
