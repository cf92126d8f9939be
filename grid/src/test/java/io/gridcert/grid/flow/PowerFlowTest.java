package io.gridcert.grid.flow;

import static io.gridcert.grid.testing.Cases.network;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Demand.Parts;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class PowerFlowTest {
  private static final Offset<Double> TIGHT = within(1e-7);
  private static final String SLACK = "1 0 0 999 -999 1 100 1";

  @Test
  void aLosslessLineMatchesItsClosedForm() {
    // With no Q at the load, V = cos δ and P·x = sin 2δ / 2.
    double angle = Math.asin(2 * 0.8 * 0.5) / 2;
    PhasorPoint load =
        solve(network("1 3 0 0 0 0; 2 1 80 0 0 0", SLACK, "1 2 0 0.5 0 0 0 1")).at(2).orElseThrow();
    assertThat(load.v()).isCloseTo(Math.cos(angle), TIGHT);
    assertThat(load.angleDeg()).isCloseTo(-Math.toDegrees(angle), TIGHT);
  }

  @Test
  void anUnloadedPhaseShifterDividesAndDelaysTheVoltage() {
    PhasorPoint far =
        solve(network("1 3 0 0 0 0; 2 1 0 0 0 0", SLACK, "1 2 0.01 0.1 0 1.05 150 1"))
            .at(2)
            .orElseThrow();
    assertThat(far.v()).isCloseTo(1 / 1.05, TIGHT);
    assertThat(far.angleDeg()).isCloseTo(-150, TIGHT);
  }

  @Test
  void eachIslandGetsASlackAndDeadBusesAreLeftOut() {
    Solution flow =
        solve(
            network(
                "1 3 0 0 0 0; 2 1 10 0 0 0; 3 2 0 0 0 0; 4 1 30 0 0 0; 5 1 7 0 0 0; 6 4 9 0 0 0",
                SLACK + "; 3 5 0 99 -99 1.02 100 1; 6 5 0 99 -99 1 100 1",
                "1 2 0 0.1 0 0 0 1; 3 4 0 0.1 0 0 0 1; 2 3 0 0.1 0 0 0 0; 2 6 0 0.1 0 0 0 1"));
    assertThat(flow.at(1).orElseThrow().pMw()).isCloseTo(10, TIGHT);
    assertThat(flow.at(3).orElseThrow().pMw()).isCloseTo(30, TIGHT);
    assertThat(flow.at(5)).isEmpty();
    assertThat(flow.of(flow.network().units().get(2))).isEmpty();
    assertThat(flow.model().buses())
        .filteredOn(bus -> bus.reference())
        .extracting(bus -> bus.number())
        .containsExactly(1, 3);
    assertThat(String.join(" ", flow.notes())).contains("Bus 3 is the slack", "5, 6");
  }

  @Test
  void aUnitFarBeyondItsReactiveLimitIsNamedUnlessLimitsAreKept() {
    Network network =
        network(
            "1 3 0 0 0 0; 2 2 0 60 0 0; 3 2 0 15 0 0",
            "1 0 0 1 -1 1 100 1; 2 0 0 10 -10 1 100 1; 3 0 0 10 -10 1 100 1",
            "1 2 0 0.1 0 0 0 1; 1 3 0 0.1 0 0 0 1");

    assertThat(PowerFlow.solve(network, false).notes())
        .singleElement()
        .asString()
        .contains(": unit 1 at bus 2 (60 Mvar, limit 10). ", "--reactive-limits");
    assertThat(PowerFlow.solve(network, true).notes()).isEmpty();
  }

  @Test
  void unitsOfOneBusKeepTheirOutputsAndShareOnlyTheDifference() {
    Solution flow =
        solve(
            network(
                "1 3 140 20 0 0",
                "1 90 -5 99 -99 1 100 1; 1 10 5 99 -99 1 300 1; 1 50 0 99 -99 1 100 0",
                ""));
    assertThat(flow.of(flow.network().units().get(0))).contains(new PhasorPoint(1, 0, 100, 0));
    assertThat(flow.of(flow.network().units().get(1))).contains(new PhasorPoint(1, 0, 40, 20));
    assertThat(flow.of(flow.network().units().get(2))).isEmpty();
  }

  @Test
  void aBusAtItsLimitCanReturnToVoltageControl() {
    // Buses 2 and 3 fight, so both pass a limit. Once 2 is held at its own, 3 needs none.
    Network network =
        network(
            "1 3 0 0 0 0; 2 2 0 0 0 0; 3 2 0 0 0 0",
            SLACK + "; 2 0 0 10 -10 1.05 100 1; 3 0 0 50 -50 1 100 1",
            "1 3 0 0.1 0 0 0 1; 2 3 0 0.02 0 0 0 1");
    assertThat(solve(network).at(3).orElseThrow().qMvar()).isLessThan(-50);
    Solution limited = PowerFlow.solve(network, true);
    assertThat(limited.at(2).orElseThrow().qMvar()).isCloseTo(10, TIGHT);
    assertThat(limited.at(3).orElseThrow().v()).isEqualTo(1);
  }

  @Test
  void withLimitsNoUnitOfABusPassesItsOwn() {
    Network network =
        network(
            "1 3 0 0 0 0; 2 2 0 60 0 0",
            SLACK + "; 2 0 0 10 -10 1 100 1; 2 0 0 Inf -Inf 1 100 1",
            "1 2 0 0.1 0 0 0 1");
    Solution flow = PowerFlow.solve(network, true);
    assertThat(flow.of(network.units().get(1)).orElseThrow().qMvar()).isCloseTo(10, TIGHT);
    assertThat(flow.of(network.units().get(2)).orElseThrow().qMvar()).isCloseTo(50, TIGHT);
  }

  @Test
  void aFailureNamesTheWorstBusFirst() {
    Network overloaded =
        network(
            "1 3 0 0 0 0; 2 1 10 0 0 0; 77 1 900 0 0 0",
            SLACK,
            "1 2 0 0.1 0 0 0 1; 1 77 0 0.5 0 0 0 1");
    assertThatThrownBy(() -> solve(overloaded))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not converge. Worst: bus 77 (");
  }

  @Test
  void theJacobianMatchesFiniteDifferences() {
    Network network =
        network(
            "1 3 0 0 0 0; 2 1 0 0 3 9; 3 1 0 0 0 0",
            SLACK,
            "1 2 0.02 0.1 0.1 0 0 1; 2 3 0.01 0.2 0.05 0.97 8 1; 1 3 0.03 0.3 0 0 0 1");
    Admittance y = Admittance.of(solve(network).model());
    var zip = new Demand(new Parts(0.1, 0.2, 0.3), new Parts(0.05, -0.1, 0.2));
    List<BusSchedule> schedule =
        List.of(
            new BusSchedule(BusSchedule.BusType.SLACK, 0, 0, 1, 0, Demand.NONE),
            new BusSchedule(BusSchedule.BusType.PQ, 0, 0, 1, 0, zip),
            new BusSchedule(BusSchedule.BusType.PV, 0, 0, 1, 0, zip));
    double[] point = {0, 1, -0.1, 0.95, 0.2, 1.04};
    double[] direction = {0, 0, 0.3, -0.7, 0.5, 0};
    assertJacobian(new PowerFlowEquations(y, schedule), point, direction);

    var balancing = new BusSchedule.BalancingLoad(0, zip);
    List<BusSchedule> distributed =
        schedule.stream()
            .map(bus -> new BusSchedule(bus.kind(), 0.2, 0, 1, 0, zip, balancing))
            .toList();
    assertJacobian(
        new PowerFlowEquations(y, distributed),
        new double[] {0, 1, -0.1, 0.95, 0.2, 1.04, 0.3},
        new double[] {0, 0, 0.3, -0.7, 0.5, 0, 0.4});
  }

  private static void assertJacobian(PowerFlowEquations flow, double[] point, double[] direction) {
    double step = 1e-6;
    double[] ahead = flow.residual(moved(point, direction, step));
    double[] behind = flow.residual(moved(point, direction, -step));
    double[] slope =
        IntStream.range(0, point.length)
            .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * step))
            .toArray();
    var jacobian = new SparseMatrix(point.length);
    flow.evaluate(point, jacobian::add);
    assertThat(SparseLu.factor(jacobian, flow.ordering(jacobian)).orElseThrow().solve(slope))
        .containsExactly(direction, TIGHT);
  }

  private static double[] moved(double[] point, double[] direction, double step) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> point[i] + step * direction[i])
        .toArray();
  }

  private static Solution solve(Network network) {
    return PowerFlow.solve(network, false);
  }
}
