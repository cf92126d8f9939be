package io.gridcert.core.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.catalog.ModelSpec.ControlSpec;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Motion;
import io.gridcert.core.model.Port;
import io.gridcert.core.testing.CatalogExamples;
import io.gridcert.core.testing.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EquationsTest {
  private static final ModelSpec GENERATOR = Reference.model(Reference.read("devices.json").get(0));
  private static final ModelSpec ROUND_ROTOR =
      Reference.model(Reference.read("standard-machines.json").get(1));
  private static final Map<String, Double> GOVERNOR =
      Map.of("R", 0.05, "T1", 0.5, "T2", 2.0, "T3", 7.0);

  static List<ModelSpec> models() {
    List<ModelSpec> models = new ArrayList<>();
    Reference.read("devices.json").forEach(entry -> models.add(Reference.model(entry)));
    Reference.read("standard-machines.json").forEach(entry -> models.add(Reference.model(entry)));
    models.add(
        controlled(ROUND_ROTOR, "EXST1", Map.of("KA", 90.0, "TA", 0.0, "KF", 0.02, "TF", 1.1)));
    models.add(
        controlled(GENERATOR, "IEEEX1", Map.of("KA", 40.0, "TA", 0.05, "KE", -0.05, "TE", 0.5)));
    CatalogExamples.dynamicDevices().forEach(example -> models.add(example.getPayload()));
    return models;
  }

  @ParameterizedTest
  @MethodSource("models")
  void theRestStateIsAnEquilibriumAtAnyAngle(ModelSpec spec) {
    var model = (DynamicModel) Catalog.build(spec, 100, 1, 50);
    Motion motion = model.motion();
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      double v = 0.9 + 0.2 * random.nextDouble();
      double angle = 6 * random.nextDouble() - 3;
      double p = random.nextDouble();
      double q = random.nextDouble() - 0.4;
      double[] voltage = {v * Math.cos(angle), v * Math.sin(angle)};
      double[] drawn = {
        -(p * voltage[0] + q * voltage[1]) / (v * v), -(p * voltage[1] - q * voltage[0]) / (v * v)
      };
      double[] u = model.port() == Port.VOLTAGE_IN ? voltage : drawn;
      Motion.Rest rest = motion.rest(v, angle, p, q);
      Motion.Response response = motion.at(rest.x(), u[0], u[1], rest.setPoints());
      assertThat(response.f()).containsExactly(new double[model.states()], within(1e-9));
      assertThat(new double[] {response.yRe(), response.yIm()})
          .containsExactly(model.port() == Port.VOLTAGE_IN ? drawn : voltage, within(1e-10));
      // The generated fast path and the general equations agree, whatever the frame.
      assertThat(response.jacobians().a().data)
          .containsExactly(model.linearise(v, p, q).a().data, within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void jacobiansMatchFiniteDifferencesAwayFromRest(ModelSpec spec) {
    var model = (DynamicModel) Catalog.build(spec, 100, 1, 60);
    Motion motion = model.motion();
    int n = model.states();
    Motion.Rest rest = motion.rest(1.02, 0.3, 0.7, 0.2);
    Random random = new Random(2);
    double[] z = Arrays.copyOf(rest.x(), n + 2);
    z[n] = 0.9;
    Arrays.setAll(z, i -> z[i] + 0.1 * random.nextGaussian());
    Linearisation l = motion.at(Arrays.copyOf(z, n), z[n], z[n + 1], rest.setPoints()).jacobians();
    SimpleMatrix exact =
        SimpleMatrix.wrap(l.a())
            .concatColumns(SimpleMatrix.wrap(l.b()))
            .concatRows(SimpleMatrix.wrap(l.c()).concatColumns(SimpleMatrix.wrap(l.d())));
    for (int j = 0; j < n + 2; j++) {
      double[] above = outputs(motion, z, j, 1e-6, rest);
      double[] below = outputs(motion, z, j, -1e-6, rest);
      for (int i = 0; i < n + 2; i++) {
        assertThat(exact.get(i, j)).isCloseTo((above[i] - below[i]) / 2e-6, within(1e-5));
      }
    }
  }

  /** G scales like σ: with the base for an admittance, against it for an impedance. */
  @ParameterizedTest
  @MethodSource("models")
  void aChangeOfBaseOnlyScalesTheResponse(ModelSpec spec) {
    double k = 7.3;
    var own = (DynamicModel) Catalog.build(spec, 100, 1, 60);
    var other = (DynamicModel) Catalog.build(spec, 100, k, 60);
    double factor = new PassivityIndex(1, 0).rebased(own.port(), k).sigma();
    assertThat(response(other.linearise(1.01, 0.6 * k, 0.1 * k)).getDDRM().data)
        .containsExactly(
            response(own.linearise(1.01, 0.6, 0.1)).scale(factor).getDDRM().data, within(1e-9));
  }

  @Test
  void anExciterWithNoLagIsTheLimitOfAFastOne() {
    Map<String, Double> none = Map.of("KA", 90.0, "TA", 0.0, "KF", 0.02, "TF", 1.1);
    var instant = (DynamicModel) Catalog.build(controlled(ROUND_ROTOR, "EXST1", none), 1, 60);
    var fast =
        (DynamicModel)
            Catalog.build(controlled(ROUND_ROTOR, "EXST1", with(none, "TA", 1e-7)), 1, 60);
    assertThat(instant.states()).isEqualTo(fast.states() - 1);
    assertThat(response(instant.linearise(1, 0.8, 0.2)).getDDRM().data)
        .containsExactly(response(fast.linearise(1, 0.8, 0.2)).getDDRM().data, within(1e-5));
  }

  @Test
  void aPointAtOrPastALimitNamesIt() {
    var governor = new ControlSpec("TGOV1", with(with(GOVERNOR, "VMIN", 0.3), "VMAX", 0.9));
    var exciter =
        new ControlSpec("SEXS", Map.of("TATB", 0.2, "TB", 9.0, "K", 50.0, "TE", 0.1, "EMAX", 1.5));
    var model =
        (DynamicModel)
            Catalog.build(
                new ModelSpec("generator", GENERATOR.parameters(), exciter, governor), 2, 60);
    assertThat(model.limitReached(1, 1, 0)).isEmpty();
    assertThat(model.limitReached(1, 0.6, 0)).hasValue("VMIN");
    assertThat(model.limitReached(1, 1.8, 0)).hasValue("VMAX");
    assertThat(model.limitReached(1, 1, 1.6)).hasValue("EMAX");
  }

  @Test
  void badParametersAreNamed() {
    assertRefused(ModelSpec.of("generater", GENERATOR.parameters()), "did you mean 'generator'");
    assertRefused(generatorWith("Tdo", 5), "did you mean 'Td0'");
    assertRefused(generatorWith("xq", Double.NaN), "parameter xq");
    assertRefused(generatorWith("D", -1), "0 or more");
    assertRefused(generatorWith("H", 4), "inertia once");
    assertRefused(generatorWith("xdp", 0.9), "must not exceed parameter xd ");
    assertRefused(generatorWith("KA", 50), "parameter TA");
    assertRefused(generatorWith("TG", 1), "TG needs R");
    assertRefused(ModelSpec.of("droop-inverter", Map.of("tau1", 1.0)), "parameter tau2");
    assertRefused(ModelSpec.of("zip-load", Map.of("zP", 0.9, "zQ", 1.0)), "zP, iP, pP sum to 0.9");
    assertRefused(
        controlled(ROUND_ROTOR, "EXST1", Map.of("KA", 9.0, "TA", 0.1, "KF", 0.1)),
        "exciter EXST1: parameter TF");
  }

  @Test
  void aControlIsNeverDroppedInSilence() {
    var classical = Reference.model(Reference.read("standard-machines.json").get(0));
    assertRefused(
        controlled(classical, "EXST1", Map.of("KA", 9.0, "TA", 0.1)), "takes no 'exciter'");
    var builtIn = with(with(GENERATOR.parameters(), "R", 0.05), "TG", 1);
    assertRefused(
        new ModelSpec("generator", builtIn, null, new ControlSpec("TGOV1", GOVERNOR)),
        "remove one");
  }

  private static void assertRefused(ModelSpec spec, String words) {
    assertThatThrownBy(() -> Catalog.build(spec, 1, 60))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  private static ModelSpec generatorWith(String name, double value) {
    return ModelSpec.of("generator", with(GENERATOR.parameters(), name, value));
  }

  private static Map<String, Double> with(Map<String, Double> values, String name, double value) {
    Map<String, Double> changed = new HashMap<>(values);
    changed.put(name, value);
    return changed;
  }

  private static ModelSpec controlled(
      ModelSpec machine, String exciter, Map<String, Double> parameters) {
    return new ModelSpec(
        machine.type(), machine.parameters(), new ControlSpec(exciter, parameters), null);
  }

  /** G(s) at s = 2. */
  private static SimpleMatrix response(Linearisation l) {
    SimpleMatrix shifted =
        SimpleMatrix.identity(l.states()).scale(2).minus(SimpleMatrix.wrap(l.a()));
    return SimpleMatrix.wrap(l.c())
        .mult(shifted.solve(SimpleMatrix.wrap(l.b())))
        .plus(SimpleMatrix.wrap(l.d()));
  }

  private static double[] outputs(
      Motion motion, double[] z, int moved, double step, Motion.Rest rest) {
    double[] at = z.clone();
    at[moved] += step;
    int n = z.length - 2;
    Motion.Response response = motion.at(Arrays.copyOf(at, n), at[n], at[n + 1], rest.setPoints());
    double[] outputs = Arrays.copyOf(response.f(), n + 2);
    outputs[n] = response.yRe();
    outputs[n + 1] = response.yIm();
    return outputs;
  }
}
