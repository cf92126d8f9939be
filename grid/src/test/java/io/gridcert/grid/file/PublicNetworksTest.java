package io.gridcert.grid.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.draft.GridDraft;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Network;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicNetworksTest {
  @ParameterizedTest
  @CsvSource({
    "psse/11BUS_KUNDUR_30.raw, false",
    "psse/ACTIVSg2000.RAW, true",
    "psse/IEEE_14_bus_rev35.raw, false",
    "psse/IEEE_14_bus_whitespaceAsDelimiter.raw, false",
    "psse/ieee14.raw, true",
    "psse/ieee9_v34.raw, false",
    "psse/kundur.raw, false",
    "psse/npcc.raw, false",
    "psse/wecc179.raw, false",
    "psse/wecc240.raw, false",
    "matpower/case39.m, false",
    "matpower/case_ACTIVSg200.m, true",
    "matpower/case_ACTIVSg10k.m, true"
  })
  void storedVoltagesAreMatched(String name, boolean reactiveLimits) {
    Network network = NetworkFile.read(TestFiles.publicData(name));
    Solution flow = PowerFlow.solve(network, reactiveLimits);
    for (Bus bus : network.buses()) {
      assertThat(flow.at(bus.number()).orElseThrow().v()).isCloseTo(bus.v(), within(1e-4));
      assertThat(flow.at(bus.number()).orElseThrow().angleDeg())
          .isCloseTo(bus.angleDeg(), within(0.01));
    }
  }

  @ParameterizedTest
  @CsvSource({"case300.m", "case1354pegase.m", "case_ACTIVSg2000.m", "case_ACTIVSg10k.m"})
  void theSameSolutionIsFoundWithNoStoredVoltages(String name) {
    Network stored = NetworkFile.read(TestFiles.publicData("matpower/" + name));
    List<Bus> flat =
        stored.buses().stream()
            .map(
                b ->
                    new Bus(
                        b.number(), "", 0, b.kind(), 1, 0, b.demand(), b.shuntMw(), b.shuntMvar()))
            .toList();
    Solution expected = PowerFlow.solve(stored, false);
    Solution found = PowerFlow.solve(stored.with(flat, stored.units()), false);
    for (Bus bus : flat) {
      assertThat(found.at(bus.number()).orElseThrow().v())
          .isCloseTo(expected.at(bus.number()).orElseThrow().v(), within(1e-7));
    }
  }

  @Test
  void aCaseThatIsStoredOutOfBalanceIsSolvedAllTheSame() {
    Network network = NetworkFile.read(TestFiles.publicData("psse/nordic44.raw"));
    Solution flow = PowerFlow.solve(network, false);
    for (Bus bus : network.buses()) {
      assertThat(flow.at(bus.number()).orElseThrow().v()).isCloseTo(bus.v(), within(0.005));
    }
  }

  @Test
  void theFeederInOhmsHasItsPublishedLossesAndLowestVoltage() {
    Solution flow =
        PowerFlow.solve(NetworkFile.read(TestFiles.publicData("matpower/case33bw.m")), false);
    assertThat(flow.at(18).orElseThrow().v()).isCloseTo(0.9131, within(1e-4));
    assertThat(flow.at(1).orElseThrow().pMw() - 3.715).isCloseTo(0.2027, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "matpower/case9.m, , 3, HOLDS, every switching state",
    "matpower/case14.m, , 5, HOLDS, every switching state",
    "matpower/case33bw.m, , 1, HOLDS, every switching state",
    "matpower/case89pegase.m, , 12, FAILS, eigenvalue -1.09",
    "matpower/case118.m, , 54, HOLDS, every switching state",
    "matpower/case300.m, , 69, HOLDS, passive all the same",
    "matpower/case1354pegase.m, , 260, HOLDS, passive all the same",
    "matpower/case_ACTIVSg2000.m, , 544, HOLDS, every switching state",
    "matpower/case_ACTIVSg10k.m, , 2485, HOLDS, negative resistance",
    "psse/wscc9_3wxfr.raw, , 3, HOLDS, every switching state",
    "psse/ieee14.raw, ieee14.dyr, 5, HOLDS, every switching state",
    "psse/kundur.raw, kundur_full.dyr, 4, HOLDS, every switching state",
    "psse/kundur.raw, kundur_gencls.dyr, 4, HOLDS, every switching state",
    "psse/npcc.raw, npcc_full.dyr, 48, HOLDS, passive all the same",
    "psse/ACTIVSg2000.RAW, ACTIVSg2000_dynamics.dyr, 544, HOLDS, every switching state"
  })
  void theDraftReadsBackAndItsConditionsAreTested(
      String name, String dyr, int units, Outcome outcome, String passivity) {
    Path file = TestFiles.publicData(name);
    Grid grid =
        GridDraft.of(
                file,
                dyr == null ? null : file.resolveSibling(dyr),
                new GridDraft.Choices(false, true))
            .toGrid();
    assertThat(grid.devices()).hasSize(units);
    assertThat(grid.facts().outcome()).isEqualTo(outcome);
    assertThat(grid.facts().conditions())
        .extracting(Condition::detail)
        .anyMatch(detail -> detail.contains(passivity));
  }
}
