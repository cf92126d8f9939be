package io.gridcert.grid.draft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.modes.Spectrum;
import io.gridcert.grid.network.Unit;
import io.gridcert.grid.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NettingTest {
  private static final String MACHINES =
      "1,'1',50,0,,,1.02,0,200,0,0.25|2,'1',60,0,,,1.01,0,100,0,0.25";
  private static final String WIND = "|4,'W',25,5";
  private static final String DYR = "1 'GENCLS' 1 4 2 /\n2 'GENCLS' 1 3 2 /\n";
  private static final String LCC =
      "'L',1,5,100,500,0,0|3,2,25,5,0,10,230,0.85,1|4,2,18,18,0,10,230,0.85,1";
  private static final String VSC = "'V',1,1|3,1,2,100,1,100,0.5|4,2,1,40,1.03,100,0.5";
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aNettedUnitHasTheModesOfANegativeLoad(LoadConversion loads) throws IOException {
    GridDraft draft = draft(raw("", WIND, "", ""), DYR, loads, true);
    Grid netted = draft.toGrid();
    double swing = swing(netted);

    assertThat(swing)
        .isCloseTo(
            swing(draft(raw("|4,'2',1,1,1,-25,-5", "", "", ""), DYR, loads, false).toGrid()),
            within(1e-8));
    assertThat(netted.devices()).hasSize(2).allMatch(device -> device.simplified().isEmpty());
    assertThat(netted.facts().netted().hasUnit(4, "w")).isTrue();
    assertThat(netted.facts().assumptions()).anyMatch(one -> one.contains("unit W at bus 4"));
    assertThat(draft.summary()).anyMatch(line -> line.matches("netted +1 +25"));
  }

  @Test
  void withoutTheWordNothingIsNetted() throws IOException {
    GridDraft draft =
        draft(raw("", WIND, LCC, ""), DYR + "2 'XGOV9' 1 1 /", LoadConversion.IMPEDANCE, false);

    assertThat(draft.toGrid().facts().netted()).isNull();
    assertThat(draft.toGrid().facts().outcome()).isEqualTo(Outcome.FAILS);
    assertThat(String.join("\n", draft.summary()))
        .containsPattern("simplified +2 +85")
        .contains("most is XGOV9: 1 unit, 60 MW", "record: 1 unit, 25 MW", "DC lines are left out");
  }

  @Test
  void aDcTerminalKeepsItsPowerBesideALoadThatDoesNot() throws IOException {
    Grid grid = draft(raw("", "", "", VSC), DYR, LoadConversion.IMPEDANCE, true).toGrid();
    GridFacts facts = grid.facts();
    NetworkModel.Bus far = facts.network().buses().get(3);
    ZipLoad.Shares active = facts.sharesAt(far).active();

    assertThat(far.v()).isCloseTo(1.03, within(1e-9));
    assertThat(far.loadMw() * active.z()).isCloseTo(40, within(1e-6));
    assertThat(far.loadMw() * active.p()).isCloseTo(-40, within(1e-6));
    assertThat(facts.assumptions()).anyMatch(one -> one.startsWith("DC lines are fixed"));
    assertThat(facts.conditions())
        .anyMatch(one -> one.name().equals("equipment") && one.outcome() == Outcome.HOLDS);
    assertThat(swing(grid)).isBetween(5.0, 20.0);
  }

  /** The expected Q is from the usual cos φ = (cos α + cos(α + μ))/2, good to about 2%. */
  @Test
  void convertersInjectTheirSchedulesLessTheLosses() {
    List<Unit> ends = Cases.raw(raw("", "", LCC, VSC)).dcTerminals();
    double ka = (Math.sqrt(500 * 500 + 4 * 5 * 100) - 500) / 10;
    double cosPhi = (500 + 5 * ka) / (2 * 3 * Math.sqrt(2) / Math.PI * 230 * 0.85);

    assertThat(ends.get(0).pMw()).isCloseTo(-100, within(1e-9));
    assertThat(ends.get(0).qMvar()).isCloseTo(-100 * Math.tan(Math.acos(cosPhi)), within(0.3));
    assertThat(ends.get(1).pMw()).isCloseTo(100 - 5 * ka * ka, within(1e-9));
    assertThat(ends.get(1).qMvar()).isBetween(-37.0, -33.0);
    // At 0.4047 kA the line loses 0.164 MW, and each converter 0.302.
    assertThat(ends.get(2).pMw()).isCloseTo(-40.768, within(1e-3));
  }

  @Test
  void aMatpowerDcLineIsNettedWithNoDyrFile() throws IOException {
    String text =
        Cases.matpower("1 3 0 0 0 0; 2 1 50 10 0 0", "1 50 0 99 -99 1 100 1", "1 2 0 0.1 0 0 0 1")
            + "mpc.dcline = [1 2 1 20 0 0 3 1 1 0 99 0 0 0 0 1 0.05];";
    Grid grid =
        GridDraft.of(
                Files.writeString(folder.resolve("a.m"), text),
                null,
                new GridDraft.Choices(false, true, null, true))
            .toGrid();

    assertThat(grid.devices().get(0).dispatch().pMw()).isCloseTo(52, within(1e-6));
    assertThat(grid.facts().network().buses().get(1).loadMvar()).isCloseTo(7, within(1e-9));
  }

  @Test
  void aFaultyWordIsRefusedWithItsLine() throws IOException {
    Path file = folder.resolve("grid.yaml");
    String text = draft(raw("", WIND, "", ""), DYR, LoadConversion.POWER, true).textFor(file);

    Map.of(
            text.replace("pP: 1", "pP: 0.5"), "sum to 0.5",
            text.replace("pP: 1", "pp: 1"), "pP",
            text.replace("unit: W}", "unit: X}"), "no unit X at bus 4",
            text.replace("{bus: 4, unit: W}", "{bus: 2}"), "netted too")
        .forEach(
            (faulty, cause) ->
                assertThatThrownBy(() -> GridFile.parse(faulty, file))
                    .hasMessageMatching(".*grid.yaml:\\d+.*")
                    .hasMessageContaining(cause));
    assertThatThrownBy(
            () -> draft(raw("", "", "", ""), "9 'GENCLS' 1 4 2 /", LoadConversion.POWER, true))
        .hasMessageContaining("all would be netted");
  }

  private static String raw(String loads, String units, String lcc, String vsc) {
    return Cases.rawText(
        33,
        "1,'A',230,3|2,'B',230,2|3,'C',230,1|4,'D',230,1",
        "3,'1',1,1,1,80,20|4,'1',1,1,1,40,10" + loads,
        "",
        MACHINES + units,
        "1,3,'1',0.01,0.1|2,3,'1',0.02,0.15|3,4,'1',0.01,0.1",
        "",
        "",
        lcc,
        vsc);
  }

  private GridDraft draft(String raw, String dyr, LoadConversion loads, boolean net)
      throws IOException {
    return GridDraft.of(
        Files.writeString(folder.resolve("a.raw"), raw),
        Files.writeString(folder.resolve("a.dyr"), dyr),
        new GridDraft.Choices(false, false, loads, net));
  }

  private static double swing(Grid grid) {
    return Spectrum.of(GridModel.of(grid.facts(), grid.devices()).atDispatch(Map.of()))
        .modes()
        .stream()
        .mapToDouble(mode -> mode.imag())
        .max()
        .orElseThrow();
  }
}
