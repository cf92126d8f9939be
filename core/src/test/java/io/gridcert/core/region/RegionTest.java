package io.gridcert.core.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.testing.Reference;
import io.gridcert.core.testing.Samples;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
  private static final double HEADROOM_TOLERANCE = 0.02;
  private static final JsonNode EXAMPLE = Reference.read("example1.json");

  private final Region machine = Samples.certify(Samples.machine("G")).newRegion().orElseThrow();
  private final Region load =
      new LoadRegion(
          new ZipLoad(new ZipLoad.Shares(0.5, 0.1, 0.4), new ZipLoad.Shares(0.5, 0.2, 0.3)), 100);

  @Test
  void thePrintedMatrixOfExampleOneProvesItsShareOfTheLattice() {
    for (int i = 0, e = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++, e++) {
        assertThat(Samples.printedStorage()[e])
            .isEqualTo(EXAMPLE.get("P").get(i).get(j).asDouble());
      }
    }
    int inside = 0;
    for (int point = 0; point < EXAMPLE.get("points").asInt(); point++) {
      int slice = point / 256;
      int row = point / 16 % 16;
      inside +=
          machine.contains(Samples.DOMAIN.at(slice / 4.0, row / 15.0, point % 16 / 15.0)) ? 1 : 0;
    }
    assertThat(inside).isEqualTo(EXAMPLE.get("insideWithThisP").asInt());
  }

  @Test
  void theFastTestAgreesWithTheEigenvaluesOfTheWrittenOutMatrix() {
    var model = (DynamicModel) Samples.machine("G").build().modelOn(100);
    Random random = new Random(3);
    int inside = 0;
    for (int trial = 0; trial < 2000; trial++) {
      var index =
          new PassivityIndex(-6 - 6 * random.nextDouble(), 0.01 - 0.03 * random.nextDouble());
      OperatingPoint at =
          Samples.DOMAIN.at(random.nextDouble(), random.nextDouble(), random.nextDouble());
      double p = at.pMw() / 100;
      double q = at.qMvar() / 100;
      boolean holds = Inequality.of(model, index).holds(at.v(), p, q, Samples.printedStorage());
      assertThat(holds).isEqualTo(largestEigenvalueOfL(model.linearise(at.v(), p, q), index) < 0);
      assertThat(new LoopedInequality(model, index).holds(at.v(), p, q, Samples.printedStorage()))
          .isEqualTo(holds);
      inside += holds ? 1 : 0;
    }
    assertThat(inside).isBetween(200, 1800);
  }

  @Test
  void bothFormsOfTheTestRefuseALimitAndWhatIsNotFinite() {
    var governor =
        new ModelSpec.ControlSpec(
            "TGOV1", Map.of("R", 1e6, "T1", 0.0, "T2", 0.0, "T3", 0.0, "VMAX", 0.9));
    var spec =
        new ModelSpec("generator", Reference.numbers(EXAMPLE.get("parameters")), null, governor);
    var model = (DynamicModel) Catalog.build(spec, 1, 60);
    double[] storage = Samples.printedStorage();
    for (Inequality test :
        List.of(
            new UnrolledInequality(model, Samples.INDEX),
            new LoopedInequality(model, Samples.INDEX))) {
      assertThat(test.holds(1, 0.89, 0.5, storage)).isTrue();
      assertThat(test.holds(1, 0.9, 0.5, storage)).isFalse();
      assertThat(test.holds(-1, 0.89, 0.5, storage)).isFalse();
      assertThat(test.holds(1, 0.89, Double.NaN, storage)).isFalse();
      assertThat(test.holds(Double.POSITIVE_INFINITY, 0.89, 0.5, storage)).isFalse();
    }
  }

  @Test
  void verdictsDoNotDependOnTheBaseOfTheParameters() {
    var parameters =
        Map.of(
            "M", 0.41 / 4, "D", 0.3 / 4, "Td0", 5.4, "xd", 0.67 * 4, "xq", 0.4 * 4, "xdp", 0.13 * 4,
            "KI", 0.5 / 4);
    var rebased =
        Samples.machine("G")
            .baseMva(400)
            .model(ModelSpec.of("generator", parameters))
            .index(new PassivityIndex(-8.5098 / 4, 0));
    Region other = Samples.certify(rebased).newRegion().orElseThrow();
    Random random = new Random(4);
    for (int trial = 0; trial < 2000; trial++) {
      OperatingPoint at =
          Samples.DOMAIN.at(random.nextDouble(), random.nextDouble(), random.nextDouble());
      assertThat(other.contains(at)).isEqualTo(machine.contains(at));
    }
  }

  @Test
  void headroomIsTheDistanceThatASearchFinds() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      double v = 0.96 + 0.12 * random.nextDouble();
      double p = 60 + 70 * random.nextDouble();
      double q = 90 * random.nextDouble();
      assertThat(machine.headroom(v, p, q))
          .isCloseTo(searched(machine, v, p, q), within(HEADROOM_TOLERANCE));
      assertThat(load.headroom(v, -p, 2 * q))
          .isCloseTo(searched(load, v, -p, 2 * q), within(HEADROOM_TOLERANCE));
    }
  }

  @Test
  void theWayBackIsProvedAndShort() {
    Random random = new Random(6);
    for (int trial = 0; trial < 30; trial++) {
      var from =
          new OperatingPoint(
              1 + 0.05 * random.nextDouble(),
              200 * random.nextDouble(),
              200 * random.nextDouble() - 100);
      for (Region region : List.of(machine, load)) {
        OperatingPoint to = region.wayBack(from).orElseThrow();
        assertThat(region.contains(to)).isTrue();
        assertThat(to.v()).isEqualTo(from.v());
        assertThat(Math.hypot(to.pMw() - from.pMw(), to.qMvar() - from.qMvar()) / 100)
            .isCloseTo(
                Math.max(0, -region.headroom(from.v(), from.pMw(), from.qMvar())),
                within(HEADROOM_TOLERANCE));
      }
    }
    assertThat(machine.wayBack(new OperatingPoint(1.3, 90, 50))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void whatIsNotFiniteIsNeverInside(double bad) {
    Region impedance = Samples.load("L").newRegion().orElseThrow();
    for (Region region : List.of(machine, impedance)) {
      double p = region == machine ? 90 : -90;
      assertThat(region.headroom(1, p, 50)).isPositive();
      assertThat(
              List.of(
                  region.headroom(bad, p, 50),
                  region.headroom(1, bad, 50),
                  region.headroom(1, p, bad),
                  region.headroom(0, p, 50),
                  region.headroom(-1, p, 50)))
          .allMatch(headroom -> headroom < 0 && Double.isFinite(headroom));
    }
    for (int entry = 0; entry < 6; entry++) {
      double[] storage = Samples.printedStorage();
      storage[entry] = bad;
      assertThatThrownBy(() -> Atlas.constant(3, Samples.DOMAIN, storage))
          .hasMessageContaining("not positive definite");
    }
  }

  @Test
  void anIndefiniteMatrixIsRefused() {
    assertThatThrownBy(() -> Atlas.constant(2, Samples.DOMAIN, new double[] {1, 2, 1}))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Atlas.constant(2, Samples.DOMAIN, new double[] {1, 1, 1}))
        .isInstanceOf(InputException.class);
  }

  @Test
  void theAtlasInterpolatesAndNeverExtrapolates() {
    var atlas =
        new Atlas(
            1,
            new double[] {1, 2},
            new double[] {0, 10},
            new double[] {0, 1, 5},
            new double[] {1, 2, 0, 3, 4, 0, 5, 6, 0, 7, 8, 0});
    double[] out = new double[1];
    assertThat(atlas.interpolate(1.25, 5, 0.5, out)).isTrue();
    assertThat(out[0]).isCloseTo(1 + 0.25 * 4 + 0.5 * 2 + 0.5, within(1e-12));
    assertThat(atlas.interpolate(1, 0, 4, out)).isTrue();
    assertThat(out[0]).isCloseTo(2, within(1e-12));
    assertThat(atlas.interpolate(1, 0, 5, out)).isFalse();
    assertThat(atlas.interpolate(Math.nextUp(2.0), 5, 0.5, out)).isFalse();
    assertThat(atlas.nodes()).isEqualTo(8);
  }

  @Test
  void anIdleLoadPassesAndConstantPowerDoesNot() {
    var power =
        (ZipLoad) Catalog.build(ModelSpec.of("zip-load", Map.of("pP", 1.0, "pQ", 1.0)), 1, 60);
    assertThat(new LoadRegion(power, 100).contains(1, 0, 0)).isTrue();
    assertThat(new LoadRegion(power, 100).headroom(1, -30, -40)).isCloseTo(-0.5, within(1e-12));
  }

  /** The signed distance to the nearest point with the other answer, on growing circles. */
  private static double searched(Region region, double v, double p, double q) {
    boolean inside = region.contains(v, p, q);
    for (double radius = 0.25; radius < 200; radius += 0.5) {
      for (double angle = 0; angle < 2 * Math.PI; angle += 1 / radius) {
        if (region.contains(v, p + radius * Math.cos(angle), q + radius * Math.sin(angle))
            != inside) {
          return (inside ? radius : -radius) / 100;
        }
      }
    }
    throw new AssertionError("no boundary");
  }

  private static double largestEigenvalueOfL(Linearisation l, PassivityIndex index) {
    SimpleMatrix storage = new SimpleMatrix(3, 3);
    for (int e = 0; e < 9; e++) {
      storage.set(e, EXAMPLE.get("P").get(e / 3).get(e % 3).asDouble());
    }
    SimpleMatrix f = SimpleMatrix.wrap(l.a()).concatColumns(SimpleMatrix.wrap(l.b()));
    SimpleMatrix y = SimpleMatrix.wrap(l.c()).concatColumns(SimpleMatrix.wrap(l.d()));
    SimpleMatrix u = new SimpleMatrix(2, 3).concatColumns(SimpleMatrix.identity(2));
    SimpleMatrix half = storage.mult(f).concatRows(y.scale(-0.5));
    SimpleMatrix matrix =
        half.plus(half.transpose())
            .plus(index.sigma(), u.transpose().mult(u))
            .plus(index.rho(), y.transpose().mult(y));
    return matrix.eig().getEigenvalues().stream().mapToDouble(e -> e.real).max().orElseThrow();
  }
}
