package io.gridcert.grid.simulation;

import static io.gridcert.grid.dynamics.SmallGrids.machine;
import static io.gridcert.grid.dynamics.SmallGrids.twoBuses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.testing.Reference;
import io.gridcert.grid.dynamics.Equilibrium;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SmallGrids;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final GridState IEEE39 = SmallGrids.asItStands("ieee39/grid.yaml");

  @Test
  void theLoadStepTendsToTheReferenceEquilibrium() {
    List<Event> step = List.of(Event.loadStep(IEEE39, 5, 5, null));
    var swings = new Simulation(IEEE39, step, 0.02);
    assertThat(swings.advanceTo(4.9)).isTrue();
    assertThat(swings.state().terminal(0).distanceMva(IEEE39.terminal(0))).isLessThan(1e-6);
    assertThat(swings.advanceTo(15)).isTrue();

    // The slowest mode has a time constant of 430 s.
    var creep = new Simulation(swings.state(), List.of(), 5);
    assertThat(creep.advanceTo(4000)).isTrue();

    for (JsonNode one : Reference.read("ieee39.json").get("afterFivePercentLoadStep")) {
      PhasorPoint at = creep.state().terminal(IEEE39.model().indexOf(one.get("id").asText()));
      assertThat(at.v()).isCloseTo(one.at("/terminal/v").asDouble(), within(1e-7));
      assertThat(at.pMw()).isCloseTo(one.at("/terminal/pMw").asDouble(), within(1e-3));
      assertThat(at.qMvar()).isCloseTo(one.at("/terminal/qMvar").asDouble(), within(1e-3));
    }
  }

  /** The reference's least damped mode with controllers is −0.070467 ± 4.765538j, and is SG1's. */
  @Test
  void aSmallRingDownHasTheFrequencyAndDecayOfItsEigenvalue() {
    List<Event> pulse =
        List.of(
            Event.setPoint(IEEE39, 0, "SG1", "P0", 5),
            Event.setPoint(IEEE39, 0.5, "SG1", "P0", -5));
    double[] hz =
        new Simulation(IEEE39, pulse, 0.01)
            .samples(Duration.ofSeconds(20), Duration.ofMillis(10))
            .mapToDouble(sample -> sample.state().frequencyOffsetHz(0))
            .toArray();

    List<double[]> peaks = new ArrayList<>();
    for (int k = 500; k + 1 < hz.length; k++) {
      if (hz[k] > hz[k - 1] && hz[k] >= hz[k + 1]) {
        double offset = (hz[k - 1] - hz[k + 1]) / (2 * (hz[k - 1] - 2 * hz[k] + hz[k + 1]));
        peaks.add(new double[] {0.01 * (k + offset), hz[k] - (hz[k - 1] - hz[k + 1]) * offset / 4});
      }
    }
    double[] first = peaks.get(0);
    double[] last = peaks.get(peaks.size() - 1);
    assertThat(2 * Math.PI * (peaks.size() - 1) / (last[0] - first[0]))
        .isCloseTo(4.765538, within(1e-3));
    assertThat(Math.log(last[1] / first[1]) / (last[0] - first[0]))
        .isCloseTo(-0.070467, within(1e-4));
  }

  @Test
  void afterATripTheOtherMachineSettlesOffNominalFrequency() {
    GridState start =
        twoBuses(30, machine("A", 1, 30, 0.2), machine("B", 2, 30, 0.2)).atDispatch(Map.of());
    var run = new Simulation(start, List.of(Event.deviceTrip(start, 0.123, "B")), 0.01);

    assertThat(run.advanceTo(6)).isTrue();

    double expectedHz = Equilibrium.near(start.withoutDevice(1)).orElseThrow().frequencyOffsetHz(0);
    assertThat(run.state().frequencyOffsetHz(0))
        .isCloseTo(expectedHz, within(1e-4))
        .isLessThan(-0.2);
    assertThat(run.isIntact()).isTrue();
  }

  @Test
  void theUnstableVariantFallsOutOfStep() {
    GridState start = SmallGrids.asItStands("ieee39/exciters.yaml");
    var run = new Simulation(start, List.of(Event.loadStep(start, 0, 5, null)), 0.02);

    run.advanceTo(1);
    assertThat(Ending.of(run)).contains("an unstable equilibrium");
    run.advanceTo(20);

    assertThat(run.isIntact()).isFalse();
    assertThat(Ending.of(run)).startsWith("Synchronism is lost");
  }

  @Test
  void aLoadThatCannotBeServedEndsTheRun() {
    var load = SmallGrids.device("L", 2, "zip-load", Map.of("pP", 1.0, "pQ", 1.0), -50, 0);
    GridState start = twoBuses(0, machine("A", 2, 50, 0.2), load).atDispatch(Map.of());
    var run = new Simulation(start, List.of(Event.loadStep(start, 1, 900, 2)), 0.01);

    assertThat(run.samples(Duration.ofSeconds(2), Duration.ofMillis(100)).toList()).hasSize(10);
    assertThat(Ending.of(run)).contains("1.000 s", "voltage collapse");
  }
}
