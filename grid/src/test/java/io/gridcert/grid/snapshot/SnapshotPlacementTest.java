package io.gridcert.grid.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.snapshot.SnapshotFault;
import io.gridcert.core.snapshot.SnapshotFault.FaultKind;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.TextFile;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.Reconstruction;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.network.UnitLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotPlacementTest {
  private static final Path EXAMPLE = TestFiles.project("examples/two-area");
  private static final String GRID = text("damped.yaml");
  private static final String INTACT = text("snapshots/intact.raw");
  private static final String G4 = " 4, '1', 700.0";

  @TempDir Path folder;

  @Test
  void theGridFilesOwnCaseGivesEachDeviceItsDispatch() throws Exception {
    Grid grid = grid(GRID, INTACT);

    PlacedSnapshot placed = place(grid, read(INTACT));

    for (Device device : grid.devices()) {
      Estimate estimate = placed.estimates().get(device.id());
      assertThat(estimate.point().pMw()).isCloseTo(device.dispatch().pMw(), within(0.01));
      assertThat(estimate.point().qMvar()).isCloseTo(device.dispatch().qMvar(), within(0.05));
      assertThat(estimate.source()).isEqualTo("snapshot");
    }
    assertThat(placed.limits().get("G1")).isEqualTo(new UnitLimits(0, 900, -300, 500));
    assertThat(placed.open()).isEmpty();
  }

  @Test
  void aBranchIsOpenWhetherTheFileSaysSoOrLeavesItOut() throws Exception {
    Grid grid = grid(GRID, INTACT);
    String open = text("snapshots/tie-open.raw");

    for (String file : List.of(open, open.replaceFirst(" 8,  9, '2'.*\n", ""))) {
      assertThat(place(grid, read(file)).open())
          .extracting(NetworkModel.Branch::id)
          .containsExactly("8-9/2");
    }
  }

  @Test
  void aFlatStartAnEditThatWasNotSolvedAndAnOverloadAreUnsolved() throws Exception {
    for (String file :
        List.of(
            text("two-area.raw"),
            INTACT.replaceFirst("( 8,  9, '2'.*), 1, 1, 110", "$1, 0, 1, 110"),
            INTACT.replace("1767.0", "17670.0"))) {
      assertThat(faultOf(grid(GRID, INTACT), read(file)).kind())
          .isEqualTo(FaultKind.SNAPSHOT_UNSOLVED);
    }
  }

  @Test
  void noPartOfAFileIsTakenForAWholeAndGoodOne() throws IOException {
    int lastEquipment = INTACT.indexOf("0 / end of FACTS");
    for (int length = 0; length < lastEquipment; length += 7) {
      String part = INTACT.substring(0, length);
      assertThatThrownBy(() -> read(part)).as(part).isInstanceOf(InputException.class);
    }
  }

  @Test
  void anotherNetworkIsRefusedEvenIfItLooksAlike() throws Exception {
    Grid grid = grid(GRID, INTACT);
    for (String other : List.of("psse/kundur.raw", "psse/ieee14.raw", "matpower/case39.m")) {
      assertThat(faultOf(grid, SnapshotFile.read(TestFiles.publicData(other), 0)).kind())
          .as(other)
          .isEqualTo(FaultKind.OTHER_NETWORK);
    }
  }

  @Test
  void aUnitWithNoDeviceMayBeIdleOrNettedAndMayNotRun() throws Exception {
    String extra = INTACT.replace(G4, unit(9, "W", 60, 1) + G4);

    assertThat(faultOf(grid(GRID, INTACT), solve(extra)))
        .satisfies(
            fault -> {
              assertThat(fault.kind()).isEqualTo(FaultKind.NO_MODEL_OF_UNIT);
              assertThat(fault.detail()).contains("unit W at bus 9");
            });
    assertThat(
            place(grid(GRID, INTACT), solve(INTACT.replace(G4, unit(9, "W", 60, 0) + G4)))
                .estimates())
        .hasSize(4);

    Grid netting = grid(GRID + "nettedUnits:\n  - {bus: 9, unit: W}\n", extra);
    NetworkModel network =
        place(netting, solve(INTACT.replace(G4, unit(9, "W", 100, 1) + G4))).facts().network();
    assertThat(network.buses().get(8).loadMw()).isCloseTo(1667, within(1e-6));
  }

  @Test
  void theUnitsOfOneBusAreToldApartByTheirIdsInAnyOrder() throws Exception {
    String second =
        GRID.substring(GRID.indexOf("  - id: G4"))
            .replace("id: G4", "id: Small")
            .replace("unit: \"1\"", "unit: B");
    Grid grid =
        grid(
            GRID + second,
            INTACT.replace("0 / end of generators", unit(4, "B", 50, 1) + "0 / end of generators"));

    PlacedSnapshot placed = place(grid, solve(INTACT.replace(G4, unit(4, "B", 80, 1) + G4)));
    assertThat(placed.estimates().get("Small").point().pMw()).isCloseTo(80, within(1e-3));
    assertThat(placed.estimates().get("G4").point().pMw()).isCloseTo(700, within(1e-3));
    assertThat(placed.assumptions()).isEmpty();

    PlacedSnapshot without = place(grid, read(INTACT));
    assertThat(without.estimates().get("Small").inService()).isFalse();
    assertThat(without.guessed()).containsExactly("Small");

    // A bundle of version 1 has only the order to go by, and says so.
    var old =
        SnapshotPlacement.of(
            grid.facts().inFormatVersion1(),
            grid.devices(),
            solve(
                INTACT.replace(
                    "0 / end of generators", unit(4, "B", 80, 1) + "0 / end of generators")));
    assertThat(old.estimates().get("Small").point().pMw()).isCloseTo(80, within(1e-3));
    assertThat(old.assumptions()).singleElement().asString().contains("buses 4", "in order");
  }

  @Test
  void aNamedLoadTakesItsBusesLoadAndAnotherBaseChangesNothing() throws Exception {
    String load =
        "  - {id: L7, bus: 7, model: zip-load, ratingMva: 1200, parameters: {zP: 1, iP: 0, pP: 0, zQ: 1, iQ: 0, pQ: 0}}\n";
    Grid grid = grid(GRID.replaceFirst("baseMva: 100", "baseMva: 1000") + load, INTACT);

    PlacedSnapshot placed = place(grid, solve(INTACT.replace("967.0", "900.0")));

    assertThat(placed.estimates().get("L7").point().pMw()).isCloseTo(-900, within(1e-6));
    assertThat(placed.facts().network().buses().get(6).loadMw()).isZero();
    var model = GridModel.of(placed.facts(), grid.devices());
    List<Estimate> estimates =
        model.devices().stream().map(one -> placed.estimates().get(one.id())).toList();
    assertThat(Reconstruction.of(model, estimates).orElseThrow().fit()).isLessThan(1e-6);
  }

  private static String unit(int bus, String id, double pMw, int status) {
    return " %d, '%s', %s, 0.0, 50.0, -50.0, 1.01, 0, 100.0, 0.0025, 0.25, 0, 0, 1.0, %d, 100.0, 100.0, 0.0, 1, 1.0\n"
        .formatted(bus, id, pMw, status);
  }

  private static PlacedSnapshot place(Grid grid, SolvedCase snapshot)
      throws UnusableSnapshotException {
    return SnapshotPlacement.of(grid.facts(), grid.devices(), snapshot);
  }

  private static SnapshotFault faultOf(Grid grid, SolvedCase snapshot) {
    return assertThrows(UnusableSnapshotException.class, () -> place(grid, snapshot)).fault();
  }

  private Grid grid(String yaml, String network) throws IOException {
    Files.writeString(folder.resolve("two-area.raw"), network);
    return GridFile.parse(yaml, folder.resolve("grid.yaml"));
  }

  private SolvedCase read(String text) throws IOException {
    return SnapshotFile.read(Files.writeString(folder.resolve("case.raw"), text), 0);
  }

  private SolvedCase solve(String text) throws IOException {
    return SnapshotFile.solve(Files.writeString(folder.resolve("case.raw"), text), 0, false);
  }

  private static String text(String file) {
    return TextFile.read(EXAMPLE.resolve(file));
  }
}
