package io.gridcert.grid.conditions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.catalog.ModelSpec;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.matpower.MatpowerCase;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.testing.Cases;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NetworkConditionsTest {
  private static final GridFacts NOTHING_TESTED =
      new GridFacts("small", 100, 60, List.of(), List.of(), null, null);
  private static final List<Device> SOURCE_AT_1 =
      List.of(
          Device.builder("G", ModelSpec.of("generator", Map.of()), 100)
              .bus(1)
              .dispatch(new PhasorPoint(1, 0, 0, 0))
              .build());

  @Test
  void aNegativeLoadThatOthersOutweighHoldsForThatTopologyOnly() {
    List<NetworkModel.Bus> buses = List.of(bus(1, 0, 0), bus(2, -10, 0), bus(3, 50, 0));
    GridFacts whole = test(NOTHING_TESTED, buses, line(1, 2, 0), line(1, 3, 0));
    assertThat(whole.outcome()).isEqualTo(Outcome.HOLDS);
    assertThat(whole.conditions().get(0).detail()).contains("negative load at bus 2");
    assertThat(whole.assumptions())
        .anyMatch(text -> text.contains("only for the network file's topology"));

    GridFacts outage = test(whole, buses, line(1, 2, 0));
    assertThat(outage.conditions())
        .extracting(Condition::outcome)
        .containsExactly(Outcome.FAILS, Outcome.HOLDS);
    // The admittance of −0.1 behind j0.1 has the real part −0.1/1.0001.
    assertThat(outage.conditions().get(0).detail()).contains("eigenvalue -0.100");
    assertThat(outage.assumptions()).noneMatch(text -> text.contains("only for"));
  }

  @Test
  void aNegativeResistanceIsJudgedWithWhatLiesInSeries() {
    List<NetworkModel.Bus> buses = List.of(bus(1, 0, 0), bus(2, 0, 0), bus(3, 0, 1));
    assertThat(test(NOTHING_TESTED, buses, line(1, 2, -0.01), line(2, 3, 0.02)).outcome())
        .isEqualTo(Outcome.HOLDS);
    assertThat(test(NOTHING_TESTED, buses, line(1, 2, -0.03), line(2, 3, 0.02)).outcome())
        .isEqualTo(Outcome.FAILS);
  }

  @Test
  void aResonanceIsSingularEvenWhenRoundingHidesIt() {
    GridFacts facts =
        test(
            NOTHING_TESTED,
            List.of(bus(1, 0, 0), bus(2, 0, 0), bus(3, 0, 5)),
            line(1, 2, 0),
            line(2, 3, 0));
    assertThat(facts.conditions())
        .extracting(Condition::outcome)
        .containsExactly(Outcome.HOLDS, Outcome.FAILS);
  }

  @Test
  void anIslandWithNoSourceDoesNotMakeTheRestSingular() {
    assertThat(
            test(NOTHING_TESTED, List.of(bus(1, 5, 0), bus(2, 0, 0), bus(3, 0, 0)), line(2, 3, 0))
                .outcome())
        .isEqualTo(Outcome.HOLDS);
  }

  @Test
  void theImaginaryPartOfAHermitianMatrixCounts() {
    // I + j·[0 1 1; −1 0 1; −1 −1 0] has the eigenvalues 1 and 1 ± √3.
    var matrix = new HermitianMatrix(3);
    for (int i = 0; i < 3; i++) {
      matrix.addHermitianPart(i, i, 1, 9);
      for (int j = i + 1; j < 3; j++) {
        matrix.addHermitianPart(i, j, 4, 1);
        matrix.addHermitianPart(j, i, -4, -1);
      }
    }
    assertThat(matrix.smallestEigenvalue(-10, -1e-3)).isCloseTo(1 - Math.sqrt(3), within(1e-4));
    matrix.addHermitianPart(2, 2, Double.NaN, 0);
    assertThat(matrix.isAbove(-10)).isFalse();
  }

  @Test
  void aDcLineInServiceFailsAndWhatIsSwitchedOutIsAssumedToStaySo() {
    String text =
        Cases.matpower(
            "1 3 0 0 0 0; 2 1 0 0 0 0; 3 4 -5 0 0 0",
            "1 0 0 9 -9 1 100 1",
            "1 2 0 0.1 0 0 0 1; 2 1 -0.1 0.1 0 0 0 0");
    Network network = MatpowerCase.parse(text + "mpc.dcline = [1 2 1];", "small.m");
    var coverage =
        new Coverage(List.of(), List.of(), PowerFlow.solve(network, false).model(), true, network);
    assertThat(coverage.conditions())
        .extracting(Condition::outcome)
        .containsExactly(Outcome.HOLDS, Outcome.HOLDS, Outcome.FAILS);
    assertThat(coverage.assumptions()).last().asString().contains("branch 2-1, bus 3");
  }

  private static GridFacts test(GridFacts facts, List<NetworkModel.Bus> buses, Branch... branches) {
    return NetworkConditions.test(facts, new NetworkModel(buses, List.of(branches)), SOURCE_AT_1);
  }

  private static NetworkModel.Bus bus(int number, double loadMw, double shuntB) {
    return new NetworkModel.Bus(number, "", 230, 1, 0, loadMw, 0, 0, shuntB, number == 1);
  }

  private static Branch line(int from, int to, double r) {
    return new Branch(from, to, r, 0.1, 0, 1, 0, 0, 0, 0, 0);
  }
}
