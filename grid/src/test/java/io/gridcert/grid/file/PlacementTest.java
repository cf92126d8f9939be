package io.gridcert.grid.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.testing.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Bus 1 is the slack, bus 2 has units of 30 and 10 MW and an idle one, and bus 3 has 90 MW of load.
 */
class PlacementTest {
  private static final String WORD = "unnamedLoads: constant-impedance";
  private static final String SLACK = source("slack", "bus: 1");
  private static final String FIRST = source("first", "bus: 2");
  private static final String SECOND = source("second", "bus: 2");

  @TempDir Path folder;

  @BeforeEach
  void writeNetwork() throws IOException {
    Files.writeString(
        folder.resolve("small.m"),
        Cases.matpower(
            "1 3 0 0 0 0; 2 2 0 0 0 0; 3 1 90 20 0 5",
            "1 0 0 99 -99 1 100 1; 2 30 0 99 -99 1.01 100 1; 2 10 0 99 -99 1.01 100 1; 2 7 0 99 -99 1.01 100 0",
            "1 3 0 0.1 0.02 0 0 1; 2 3 0 0.1 0 0 0 1"));
  }

  @Test
  void devicesTakeTheUnitsOfTheirBusInOrder() {
    Grid grid = grid(WORD, SLACK, FIRST, SECOND);
    assertPowers(grid, 50, 30, 10);
    assertThat(grid.facts().outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(grid.facts().assumptions())
        .anyMatch(text -> text.contains("stay out of service: unit 3 at bus 2"));
  }

  @Test
  void aDeviceCanNameItsUnitAndAnIdleOneHasNoDispatch() {
    Grid grid =
        grid(WORD, SLACK, source("b", "bus: 2, unit: 2"), source("idle", "bus: 2, unit: 3"), FIRST);
    assertThat(grid.devices().get(1).dispatch().pMw()).isEqualTo(10);
    assertThat(grid.devices().get(2).dispatch()).isNull();
    assertThat(grid.devices().get(3).dispatch().pMw()).isEqualTo(30);
    assertThat(grid.facts().assumptions()).noneMatch(text -> text.contains("out of service"));
  }

  @Test
  void aRunningUnitWithNoDeviceFails() {
    Grid grid = grid(WORD, SLACK, FIRST);
    assertThat(grid.facts().outcome()).isEqualTo(Outcome.FAILS);
    assertThat(grid.facts().conditions())
        .extracting(Condition::detail)
        .anyMatch(text -> text.contains("none for unit 2 at bus 2"));
  }

  @Test
  void loadsNeedTheUsersWordOrADevice() {
    assertThat(grid("", SLACK, FIRST, SECOND).facts().outcome()).isEqualTo(Outcome.UNTESTED);
    Grid named = grid("", SLACK, FIRST, SECOND, load(""));
    assertPowers(named, 50, 30, 10, -90);
    assertThat(named.facts().network().buses().get(2).loadMw()).isZero();
    assertThat(named.facts().outcome()).isEqualTo(Outcome.HOLDS);
  }

  @Test
  void soDoLoadsThatAnIdleUnitWouldEnergise() throws IOException {
    Files.writeString(
        folder.resolve("small.m"),
        Cases.matpower(
            "1 3 0 0 0 0; 2 2 0 0 0 0; 3 1 90 20 0 0",
            "1 0 0 99 -99 1 100 1; 2 90 0 99 -99 1 100 0",
            "2 3 0 0.1 0 0 0 1"));
    assertThat(grid("", SLACK, FIRST).facts().outcome()).isEqualTo(Outcome.UNTESTED);
    assertThat(grid(WORD, SLACK, FIRST).facts().outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(grid("", SLACK, FIRST, load("")).facts().outcome()).isEqualTo(Outcome.HOLDS);
  }

  @Test
  void aNamedLoadsOwnDispatchReplacesTheNetworks() {
    assertPowers(
        grid("", SLACK, FIRST, SECOND, load("dispatch: {pMw: -60, qMvar: -5}")), 20, 30, 10, -60);
  }

  @Test
  void powerInTheGridFileRedispatchesStartsAndAddsUnits() {
    Grid grid =
        grid(
            WORD,
            SLACK,
            source("moved", "bus: 2, unit: 1, dispatch: {v: 1.03, pMw: 35}"),
            source("battery", "bus: 2, dispatch: {pMw: -4, qMvar: 1}"),
            SECOND,
            source("started", "bus: 2, unit: 3, dispatch: {pMw: 6}"),
            source("solar", "bus: 3, dispatch: {pMw: 8, qMvar: 2}"));
    assertPowers(grid, 35, 35, -4, 10, 6, 8);
    assertThat(grid.terminals().get("second").v()).isEqualTo(1.03);
    assertThat(grid.terminals().get("battery").qMvar()).isEqualTo(1);
    assertThat(grid.warnings()).isEmpty();
  }

  @Test
  void moreDevicesThanUnitsShareByRating() {
    assertPowers(grid(WORD, SLACK, source("twin", "bus: 1"), FIRST, SECOND), 25, 25, 30, 10);
  }

  @Test
  void theTerminalsBalanceTheNetworkOnTheGridsOwnBase() {
    assertPowers(grid(WORD + "\nbaseMva: 250", SLACK, FIRST, SECOND), 50, 30, 10);
    assertThat(
            grid("baseMva: 250", SLACK)
                .terminals()
                .get("slack")
                .distanceMva(grid("", SLACK).terminals().get("slack")))
        .isLessThan(1e-6);
  }

  @Test
  void aPinThatThePowerFlowContradictsIsKeptWithAWarning() {
    Grid grid =
        grid(WORD, source("pinned", "bus: 1, dispatch: {v: 1, pMw: 80, qMvar: 0}"), FIRST, SECOND);
    assertThat(grid.devices().get(0).dispatch().pMw()).isEqualTo(80);
    assertThat(grid.warnings()).singleElement().asString().contains("pinned");
  }

  @Test
  void aDeviceMustFitTheNetwork() {
    assertThatThrownBy(() -> grid("", source("x", "bus: 9")))
        .hasMessageContaining("grid.yaml:4: device x: the network has no bus 9");
    assertThatThrownBy(() -> grid("", source("x", ""))).hasMessageContaining("'bus' is missing");
    assertThatThrownBy(() -> grid("", source("x", "bus: 3")))
        .hasMessageContaining("no generator at bus 3");
    assertThatThrownBy(() -> grid("", source("x", "bus: 2, unit: 4")))
        .hasMessageContaining("Known: 1, 2, 3");
  }

  /** Also that the devices' currents are those which the bundle's network draws. */
  private static void assertPowers(Grid grid, double... mw) {
    assertThat(grid.devices().stream().mapToDouble(device -> device.dispatch().pMw()).toArray())
        .containsExactly(mw, within(1e-6));
    List<NetworkModel.Bus> buses = grid.facts().network().buses();
    double[] v = new double[2 * buses.size()];
    for (int i = 0; i < buses.size(); i++) {
      v[2 * i] = buses.get(i).v() * Math.cos(Math.toRadians(buses.get(i).angleDeg()));
      v[2 * i + 1] = buses.get(i).v() * Math.sin(Math.toRadians(buses.get(i).angleDeg()));
    }
    double[] rest =
        Admittance.withLoads(grid.facts().network(), grid.facts().baseMva()).currents(v);
    for (Device device : grid.devices()) {
      var terminal = grid.terminals().get(device.id());
      int at = 2 * (device.bus() - 1);
      double scale = grid.facts().baseMva() * terminal.v() * terminal.v();
      rest[at] -= (terminal.pMw() * v[at] + terminal.qMvar() * v[at + 1]) / scale;
      rest[at + 1] -= (terminal.pMw() * v[at + 1] - terminal.qMvar() * v[at]) / scale;
    }
    assertThat(rest).containsExactly(new double[rest.length], within(1e-8));
  }

  private Grid grid(String keys, String... devices) {
    return GridFile.parse(
        "network: small.m\n" + keys + "\ndevices:\n" + String.join("", devices),
        folder.resolve("grid.yaml"));
  }

  private static String source(String id, String keys) {
    return "- {id: %s, model: droop-inverter, ratingMva: 100, parameters: {tau1: 1, tau2: 1, d1: 1, d2: 1}, %s}\n"
        .formatted(id, keys);
  }

  private static String load(String keys) {
    return "- {id: town, bus: 3, model: zip-load, ratingMva: 100, parameters: {zP: 1, zQ: 1}, %s}\n"
        .formatted(keys);
  }
}
