package io.gridcert.grid.dynamics;

import static io.gridcert.grid.dynamics.SmallGrids.LINE;
import static io.gridcert.grid.dynamics.SmallGrids.device;
import static io.gridcert.grid.dynamics.SmallGrids.droop;
import static io.gridcert.grid.dynamics.SmallGrids.machine;
import static io.gridcert.grid.dynamics.SmallGrids.twoBuses;
import static io.gridcert.grid.dynamics.SmallGrids.withLoadsTimes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PassivityIndex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.testing.Reference;
import io.gridcert.grid.newton.NonlinearSystem;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EquilibriumTest {
  private static final Device ZIP =
      device(
          "L",
          2,
          "zip-load",
          Map.of("zP", 0.5, "iP", 0.3, "pP", 0.2, "zQ", 0.2, "pQ", 0.8),
          -40,
          -10);

  @Test
  void theLoadStepHasTheReferenceEquilibriumOnBothSidesOfEachController() {
    GridState after =
        Equilibrium.near(withLoadsTimes(SmallGrids.asItStands("ieee39/grid.yaml"), 1.05))
            .orElseThrow();

    JsonNode expected = Reference.read("ieee39.json").get("afterFivePercentLoadStep");
    assertThat(expected).hasSize(16);
    for (JsonNode one : expected) {
      int i = after.model().indexOf(one.get("id").asText());
      assertSame(after.deviceSide(i), one.get("device"));
      assertSame(after.terminal(i), one.get("terminal"));
      assertThat(after.terminal(i).angleDeg())
          .isCloseTo(one.at("/terminal/angleDeg").asDouble(), within(1e-6));
    }
  }

  @Test
  void anIslandWithNoFixedFrameSettlesWhereItsDampingCarriesTheExtraLoad() {
    GridState start =
        twoBuses(50, machine("A", 1, 50, 0.1), machine("B", 2, 50, 0.3)).atDispatch(Map.of());

    GridState after = Equilibrium.near(withLoadsTimes(start, 1.1)).orElseThrow();

    double extraPu = (after.terminal(0).pMw() + after.terminal(1).pMw() - 100) / 100;
    assertThat(extraPu).isBetween(0.08, 0.1);
    assertThat(after.frequencyOffsetHz(0)).isCloseTo(-extraPu / 0.4 / (2 * Math.PI), within(1e-9));
    assertThat(after.frequencyOffsetHz(1)).isCloseTo(after.frequencyOffsetHz(0), within(1e-9));
  }

  @Test
  void eachIslandHasItsOwnFrequency() {
    GridState start =
        twoBuses(50, machine("A", 1, 50, 0.1), droop("B", 2, 50)).atDispatch(Map.of());

    GridState after =
        Equilibrium.near(withLoadsTimes(start, 1.1).withoutBranch(LINE)).orElseThrow();

    assertThat(after.frequencyOffsetHz(0)).isLessThan(-0.05);
    assertThat(after.frequencyOffsetHz(1)).isCloseTo(0, within(1e-9));
  }

  @Test
  void withNoDampingAnImbalanceHasNoEquilibrium() {
    GridState start =
        twoBuses(50, machine("A", 1, 50, 0), machine("B", 2, 50, 0)).atDispatch(Map.of());

    assertThat(Equilibrium.near(withLoadsTimes(start, 0.9))).isEmpty();
  }

  @Test
  void aBusWithNoSourceLeftIsDead() {
    GridState start =
        twoBuses(0, droop("A", 1, 0), machine("B", 2, 40, 0.1), ZIP).atDispatch(Map.of());

    GridState after = Equilibrium.near(start.withoutDevice(1).withoutBranch(LINE)).orElseThrow();

    assertThat(after.busVoltage(1)).isZero();
    assertThat(after.runs(2)).isFalse();
    assertThat(after.states()).isEqualTo(2);
  }

  @Test
  void aZipLoadFollowsItsSharesAndItsBusSharesTheCurrent() {
    GridState start =
        twoBuses(0, droop("A", 1, 0), machine("B", 2, 40, 0.1), ZIP).atDispatch(Map.of());
    assertThat(start.terminal(1).qMvar()).isCloseTo(10, within(1e-6));

    GridState after = Equilibrium.near(withLoadsTimes(start, 3)).orElseThrow();

    double v = after.terminal(2).v();
    assertThat(v).isLessThan(0.99);
    assertThat(after.terminal(2).pMw())
        .isCloseTo(-120 * (0.5 * v * v + 0.3 * v + 0.2), within(1e-6));
    assertThat(after.terminal(2).qMvar()).isCloseTo(-30 * (0.2 * v * v + 0.8), within(1e-6));
    assertThat(after.terminal(0).pMw() + after.terminal(1).pMw())
        .isCloseTo(-after.terminal(2).pMw(), within(1e-6));
  }

  @Test
  void twoInvertersOnOneBusNeedTheirControllers() {
    GridModel model = twoBuses(50, droop("A", 1, 25), droop("B", 1, 25), machine("C", 2, 50, 0.1));
    var index = new PassivityIndex(-0.01, 0);

    assertThatThrownBy(() -> StateMatrix.of(model.atDispatch(Map.of())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Two inverters on one bus");
    assertThat(StateMatrix.of(model.atDispatch(Map.of("A", index, "B", index))).a().numRows)
        .isEqualTo(6);
  }

  @Test
  void powerThatNoDeviceAccountsForIsRefused() {
    assertThatThrownBy(() -> twoBuses(50, machine("A", 1, 50, 0.1)).atDispatch(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("bus 2");
  }

  @Test
  void slopesMatchFiniteDifferences() {
    GridModel model = twoBuses(10, droop("A", 1, 10), machine("B", 2, 50, 0.1), ZIP);
    GridState state =
        model.atDispatch(
            Map.of("A", new PassivityIndex(-0.3, -0.4), "B", new PassivityIndex(-2, -0.1)));
    var shares = new ZipLoad(new ZipLoad.Shares(0.2, 0.3, 0.5), new ZipLoad.Shares(0.6, -0.1, 0.5));
    GridState zip =
        new GridModel(model.network(), 100, model.devices(), bus -> shares).atDispatch(Map.of());

    assertSlopes(new GridDae(state), state.unknowns);
    assertSlopes(new GridDae(zip), zip.unknowns);
  }

  private static void assertSlopes(NonlinearSystem equations, double[] near) {
    var random = new Random(1);
    double[] w = Arrays.stream(near).map(value -> value + 0.1 * random.nextDouble()).toArray();
    double[][] slopes = new double[w.length][w.length];
    equations.evaluate(w, (row, column, value) -> slopes[row][column] += value);
    for (int column = 0; column < w.length; column++) {
      double[] up = w.clone();
      double[] down = w.clone();
      up[column] += 1e-6;
      down[column] -= 1e-6;
      double[] above = equations.residual(up);
      double[] below = equations.residual(down);
      for (int row = 0; row < w.length; row++) {
        assertThat(slopes[row][column]).isCloseTo((above[row] - below[row]) / 2e-6, within(1e-6));
      }
    }
  }

  private static void assertSame(PhasorPoint actual, JsonNode expected) {
    assertThat(actual.v()).isCloseTo(expected.get("v").asDouble(), within(1e-8));
    assertThat(actual.pMw()).isCloseTo(expected.get("pMw").asDouble(), within(1e-5));
    assertThat(actual.qMvar()).isCloseTo(expected.get("qMvar").asDouble(), within(1e-5));
  }
}
