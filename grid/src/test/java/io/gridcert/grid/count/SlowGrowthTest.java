package io.gridcert.grid.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.device.Controller;
import io.gridcert.core.model.Linearisation;
import io.gridcert.core.model.Port;
import io.gridcert.grid.dynamics.DeviceJacobian;
import io.gridcert.grid.dynamics.SmallGrids;
import io.gridcert.grid.dynamics.SparseLinearisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** A pair of eigenvalues within the neutral radius, and to the right of the axis. */
class SlowGrowthTest {
  private static final double RADIUS = 8e-4;

  @Test
  void aSlowPairThatGrowsIsFound() {
    assertThat(withPairAt(1).findSlowGrowth())
        .singleElement()
        .satisfies(
            mode ->
                assertThat(mode.eigenvalue().re()).isCloseTo(RADIUS * Math.cos(1), within(1e-9)));
  }

  @Test
  void aPairThatLiesOnEveryPathIsDoubtAndNotSilence() {
    ModeCount count = withPairAt(Math.PI / 2 - ModeCount.SLOW_AXIS_CLEARANCE_RAD);

    assertThat(count.neutral()).isEqualTo(2);
    assertThatThrownBy(count::findSlowGrowth)
        .isInstanceOf(CountFailedException.class)
        .hasMessageContaining("whether the slowest modes grow");
  }

  private static ModeCount withPairAt(double angleRad) {
    double re = RADIUS * Math.cos(angleRad);
    double im = RADIUS * Math.sin(angleRad);
    var none = new DMatrixRMaj(2, 2);
    var pair = new Linearisation(new DMatrixRMaj(2, 2, true, re, im, -im, re), none, none, none);
    var grid =
        SparseLinearisation.of(
            SmallGrids.twoBuses(
                    50, SmallGrids.machine("A", 1, 50, 0.1), SmallGrids.machine("B", 2, 50, 0.1))
                .atDispatch(Map.of()));
    List<DeviceJacobian> devices = new ArrayList<>(grid.devices());
    devices.add(new DeviceJacobian("slow", 0, Port.VOLTAGE_IN, pair, Controller.NONE));
    return new ModeCount(
        new SparseLinearisation(
            grid.network(), grid.deadBuses(), grid.loads(), devices, grid.commonAngles()),
        0,
        1,
        CountProgress.NONE);
  }
}
