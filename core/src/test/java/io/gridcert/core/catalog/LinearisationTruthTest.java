package io.gridcert.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.control.PartRole;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Motion;
import io.gridcert.core.model.Port;
import io.gridcert.core.testing.CatalogExamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A certificate tests {@link DynamicModel#linearise} wherever no limit is reached. There it must be
 * the slope, to both sides, of the equations with all their limiters, gates and deadbands.
 */
class LinearisationTruthTest {
  private static final double STEP = 1e-8;
  private static final double TOLERANCE = 2e-4;

  static List<Named<ModelSpec>> devices() {
    List<Named<ModelSpec>> devices = new ArrayList<>(CatalogExamples.dynamicDevices());
    devices.removeIf(device -> device.getName().equals("infinite-bus"));
    devices.add(Named.of("a capped source", with(PartRole.EXCITER, "ESST4B", "VBMAX", 5.0)));
    devices.add(Named.of("a governor's deadband", with(PartRole.GOVERNOR, "GGOV1", "db", 3e-4)));
    return devices;
  }

  @ParameterizedTest
  @MethodSource("devices")
  void whereNoLimitIsReachedTheLinearisationIsTheSlopeToBothSides(ModelSpec spec) {
    var model = (DynamicModel) Catalog.build(spec, 100, 1, 60);
    Motion limited = model.limitedMotion();
    var random = new Random(3);
    int free = 0;
    for (int trial = 0; trial < 200 && free < 8; trial++) {
      double v = random.nextDouble(0.85, 1.25);
      double p = random.nextDouble(-0.1, 1.1);
      double q = random.nextDouble(-0.5, 0.8);
      if (model.limitReached(v, p, q).isEmpty()) {
        free++;
        assertThat(error(model, limited, v, p, q))
            .as("V %s, P %s, Q %s", v, p, q)
            .isLessThan(TOLERANCE);
      }
    }
    assertThat(free).isEqualTo(8);
  }

  @Test
  void atALimitItIsNot() {
    var model =
        (DynamicModel) Catalog.build(with(PartRole.GOVERNOR, "TGOV1", "VMAX", 0.6), 100, 1, 60);

    assertThat(model.limitReached(1, 0.7, 0.1)).hasValue("VMAX");
    assertThat(error(model, model.limitedMotion(), 1, 0.7, 0.1)).isGreaterThan(10 * TOLERANCE);
  }

  @Test
  void aCornerOfACurveIsALimitButNeitherSideIs() {
    var converter =
        (DynamicModel) Catalog.build(with(PartRole.CONVERTER, "REGCA1", "Volim", 1.0), 100, 1, 60);

    assertThat(converter.limitReached(1, 0.5, 0.1)).hasValue("Volim");
    assertThat(error(converter, converter.limitedMotion(), 1, 0.5, 0.1))
        .isGreaterThan(10 * TOLERANCE);
    assertThat(converter.limitReached(0.999, 0.5, 0.1)).isEmpty();
    assertThat(converter.limitReached(1.001, 0.5, 0.1)).isEmpty();
  }

  @Test
  void aSourceAboveItsCeilingIsThatCeiling() {
    ModelSpec capped = with(PartRole.EXCITER, "ESST4B", "VBMAX", 4.0);
    Map<String, Double> constant = new HashMap<>(capped.exciter().parameters());
    constant.putAll(Map.of("SW1", 0.0, "KP", 4.0, "KC", 0.0, "VBMAX", 9.0));

    assertThat(responseAtRest(capped))
        .containsExactly(
            responseAtRest(capped.with(PartRole.EXCITER, new ControlSpec("ESST4B", constant))),
            within(1e-10));
  }

  private static ModelSpec with(PartRole role, String name, String parameter, double value) {
    Map<String, Double> values = new HashMap<>(CatalogExamples.part(role, name).parameters());
    values.put(parameter, value);
    return CatalogExamples.deviceWith(role, name).with(role, new ControlSpec(name, values));
  }

  private static double[] responseAtRest(ModelSpec spec) {
    var model = (DynamicModel) Catalog.build(spec, 100, 1, 60);
    return response(stacked(model.linearise(1, 0.7, 0.1))).getDDRM().data;
  }

  /** The larger relative error of the response, with slopes taken upward and downward. */
  private static double error(DynamicModel model, Motion limited, double v, double p, double q) {
    SimpleMatrix claimed = response(stacked(model.linearise(v, p, q)));
    Motion.Rest rest = limited.rest(v, 0, p, q);
    int n = rest.x().length;
    double[] z = Arrays.copyOf(rest.x(), n + 2);
    z[n] = model.port() == Port.VOLTAGE_IN ? v : -p / v;
    z[n + 1] = model.port() == Port.VOLTAGE_IN ? 0 : q / v;
    SimpleMatrix atRest = outputs(limited, z, rest);
    double worst = 0;
    for (double step : new double[] {STEP, -STEP}) {
      var slopes = new SimpleMatrix(n + 2, n + 2);
      for (int j = 0; j < n + 2; j++) {
        double[] moved = z.clone();
        moved[j] += step;
        slopes.insertIntoThis(0, j, outputs(limited, moved, rest).minus(atRest).divide(step));
      }
      worst = Math.max(worst, response(slopes).minus(claimed).normF() / claimed.normF());
    }
    return worst;
  }

  private static SimpleMatrix outputs(Motion motion, double[] z, Motion.Rest rest) {
    int n = z.length - 2;
    Motion.Response response = motion.at(Arrays.copyOf(z, n), z[n], z[n + 1], rest.setPoints());
    double[] outputs = Arrays.copyOf(response.f(), n + 2);
    outputs[n] = response.yRe();
    outputs[n + 1] = response.yIm();
    return new SimpleMatrix(outputs);
  }

  private static SimpleMatrix stacked(Linearisation l) {
    return SimpleMatrix.wrap(l.a())
        .concatColumns(SimpleMatrix.wrap(l.b()))
        .concatRows(SimpleMatrix.wrap(l.c()).concatColumns(SimpleMatrix.wrap(l.d())));
  }

  /** G(s) of [A B; C D] at s = 2. It is the same with or without states that do nothing. */
  private static SimpleMatrix response(SimpleMatrix all) {
    int n = all.getNumRows() - 2;
    SimpleMatrix shifted = SimpleMatrix.identity(n).scale(2).minus(all.extractMatrix(0, n, 0, n));
    return all.extractMatrix(n, n + 2, 0, n)
        .mult(shifted.solve(all.extractMatrix(0, n, n, n + 2)))
        .plus(all.extractMatrix(n, n + 2, n, n + 2));
  }
}
