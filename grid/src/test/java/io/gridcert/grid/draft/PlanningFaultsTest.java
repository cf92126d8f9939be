package io.gridcert.grid.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Spectrum;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small cases whose answer is wrong if a record is dropped or replaced. */
class PlanningFaultsTest {
  private static final Path FOLDER = TestFiles.project("grid/src/test/resources/planning");

  @ParameterizedTest
  @ValueSource(strings = {"st1a.dyr", "exst1.dyr"})
  void aFastExciterOnAWeakLineMakesTheSwingGrow(String dyr) {
    Mode swing = leastDamped("weak.raw", dyr);
    assertThat(Math.abs(swing.imag()) / (2 * Math.PI)).isCloseTo(1.24, within(0.005));
    assertThat(-swing.real() / Math.hypot(swing.real(), swing.imag()))
        .isCloseTo(-0.061, within(5e-4));
  }

  @Test
  void aClassicalMachineWithNoInertiaIsAnInfiniteBus() {
    Mode swing = leastDamped("smib.raw", "inf.dyr");
    assertThat(swing.real()).isCloseTo(-0.143, within(5e-4));
    assertThat(Math.abs(swing.imag())).isCloseTo(8.356, within(5e-4));
  }

  private static Mode leastDamped(String raw, String dyr) {
    Grid grid = GridDraft.of(FOLDER.resolve(raw), FOLDER.resolve(dyr)).toGrid();
    assertThat(grid.devices()).allMatch(device -> device.simplified().isEmpty());
    return Spectrum.of(GridModel.of(grid.facts(), grid.devices()).atDispatch(Map.of()))
        .modes()
        .get(0);
  }
}
