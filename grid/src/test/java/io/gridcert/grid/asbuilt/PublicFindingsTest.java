package io.gridcert.grid.asbuilt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.asbuilt.AsBuiltFinding.UnknownCause;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.draft.LoadConversion;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Spectrum;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** WECC 179, with P at constant current and Q at constant impedance. */
class PublicFindingsTest {
  private static final AsBuiltSettings SETTINGS = new AsBuiltSettings(0.03, 0.1);

  @Test
  void theModesAreTheDenseSolversAndACollapsedFlowIsNone() {
    Grid file =
        GridDraft.of(
                TestFiles.publicData("psse/wecc179.raw"),
                TestFiles.publicData("psse/wecc179.dyr"),
                new GridDraft.Choices(false, false, LoadConversion.CURRENT_IMPEDANCE, true))
            .toGrid();
    GridState grid = GridModel.of(file.factsForDynamics(), file.devices()).atDispatch(Map.of());
    List<Mode> dense =
        Spectrum.of(grid).distinct().stream().filter(mode -> mode.isUnder(0.1)).toList();

    assertThat(AsBuiltAnalysis.finding(grid, null, SETTINGS).modes())
        .isNotEmpty()
        .zipSatisfy(
            dense,
            (found, mode) -> assertThat(found.mode().real()).isCloseTo(mode.real(), within(1e-8)));
    // Newton's method converges without this unit, but with a bus at 0.002 pu.
    assertThat(after(grid, "G139").cause()).isEqualTo(UnknownCause.NO_FLOW);
    assertThat(after(grid, "80-98").detail()).containsPattern("Bus \\d+ falls to 0.78 pu");
  }

  private static AsBuiltFinding after(GridState grid, String outage) {
    return AsBuiltAnalysis.finding(grid, GridOutage.parse(outage, grid), SETTINGS);
  }
}
