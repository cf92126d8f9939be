package io.gridcert.grid.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.dynamics.SparseLinearisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * A lossless ring of undamped machines, large enough for threads to search side by side. Its modes
 * crowd on the imaginary axis, where an error in one would show it as growing.
 */
class UndampedRingTest {
  private static final int BUSES = 320;

  @Test
  void everyModeIsFoundOnceAndNoneLeavesTheAxis() {
    var random = new Random(1);
    List<Bus> buses = new ArrayList<>();
    List<Branch> branches = new ArrayList<>();
    List<Device> machines = new ArrayList<>();
    for (int bus = 0; bus < BUSES; bus++) {
      buses.add(new Bus(bus, "", 0, 1, 0, 0, 0, 0, 0, bus == 0));
      branches.add(new Branch(bus, (bus + 1) % BUSES, 0, 0.01, 0, 1, 0, 0, 0, 0, 0));
      Map<String, Double> parameters = Map.of("M", random.nextDouble(0.04, 0.06), "xdp", 0.2);
      for (int unit = 0; unit < (bus % 20 == 0 ? 3 : 1); unit++) {
        machines.add(
            SmallGrids.device(bus + "." + unit, bus, "classical-generator", parameters, 0, 0));
      }
    }
    var model = new GridModel(new NetworkModel(buses, branches), 100, machines);

    var count =
        new ModeCount(SparseLinearisation.of(model.atDispatch(Map.of())), 0, 2, CountProgress.NONE);
    List<Complex> found = count.findModes().stream().map(CountedMode::eigenvalue).toList();

    assertThat(found).hasSize(machines.size() - 1).allMatch(value -> Math.abs(value.re()) < 1e-11);
    assertThat(count.findSlowGrowth()).isEmpty();
    // Three identical units have one mode twice, at ω² = 1/(M·xdp), and no other is repeated.
    assertThat(found.stream().map(value -> Math.round(1e8 * value.im())).distinct())
        .hasSize(found.size() - BUSES / 20);
  }
}
