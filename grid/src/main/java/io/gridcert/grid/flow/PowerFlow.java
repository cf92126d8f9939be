package io.gridcert.grid.flow;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Network;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The power flow of a network file. Taps and switched shunts stay where the file has them. */
public final class PowerFlow {
  private static final int WORST_NAMED = 5;

  private final double baseMva;
  private final EnergisedIslands live;
  private final Admittance y;
  private final List<BusSchedule> schedule;

  private PowerFlow(Network network) {
    baseMva = network.baseMva();
    live = new EnergisedIslands(network);
    y =
        Admittance.of(
            new NetworkModel(live.buses.stream().map(this::stored).toList(), live.branches));
    schedule = live.buses.stream().map(this::scheduled).toList();
  }

  /**
   * Solves from the stored voltages, or where those are flat or fail, from a linear estimate.
   *
   * @param reactiveLimits whether a bus, other than a slack, gives up its voltage at its units'
   *     limit
   * @throws InputException with the worst buses, if there is no solution
   */
  public static Solution solve(Network network, boolean reactiveLimits) {
    var flow = new PowerFlow(network);
    PowerFlowIterate solved = flow.withoutLimits();
    if (reactiveLimits) {
      solved = flow.withinLimits(solved);
    }
    return new Solution(network, flow.live, flow.y, solved, reactiveLimits);
  }

  private PowerFlowIterate withoutLimits() {
    // From flat voltages across a phase shift, Newton's method can settle at a low-voltage
    // solution.
    boolean flat =
        live.buses.stream().allMatch(bus -> bus.angleDeg() == live.referenceOf(bus).angleDeg());
    PowerFlowIterate first = PowerFlowEquations.solve(y, flat ? linearStart() : schedule);
    if (first.converged()) {
      return first;
    }
    PowerFlowIterate second = PowerFlowEquations.solve(y, flat ? schedule : linearStart());
    if (second.converged()) {
      return second;
    }
    throw failure(
        second.squaredMismatch() < first.squaredMismatch() ? second : first,
        "",
        "Check the loads, impedances and their units near those buses");
  }

  private PowerFlowIterate withinLimits(PowerFlowIterate start) {
    List<BusGeneration> plants =
        live.buses.stream().map(bus -> live.plantAt(bus.number())).toList();
    var limits = new ReactiveLimits(schedule, plants, baseMva);
    PowerFlowIterate solved = start;
    while (limits.update(solved)) {
      solved = PowerFlowEquations.solve(y, limits.scheduleFrom(solved));
      if (!solved.converged()) {
        throw failure(
            solved,
            " within the reactive limits",
            "Add reactive power near those buses, or solve without the limits");
      }
    }
    return solved;
  }

  private NetworkModel.Bus stored(Bus bus) {
    return Solution.describe(bus, bus.v(), bus.angleDeg(), baseMva, live);
  }

  private BusSchedule scheduled(Bus bus) {
    BusGeneration plant = live.plantAt(bus.number());
    BusType kind = BusType.PQ;
    if (live.isSlack(bus)) {
      kind = BusType.SLACK;
    } else if (bus.kind() == Bus.Kind.GENERATOR && plant.regulates()) {
      kind = BusType.PV;
    }
    double start = bus.v() > 0 ? bus.v() : 1;
    return new BusSchedule(
        kind,
        plant.pMw() / baseMva,
        plant.qMvar() / baseMva,
        kind == BusType.PQ ? start : plant.setPoint(start),
        Math.toRadians(bus.angleDeg()),
        bus.demand().times(1 / baseMva));
  }

  private List<BusSchedule> linearStart() {
    var series =
        new NetworkModel(
            live.buses.stream()
                .map(bus -> stored(bus.plusShunt(-bus.shuntMw(), -bus.shuntMvar())))
                .toList(),
            live.branches.stream()
                .map(
                    b ->
                        new Branch(
                            b.from(), b.to(), b.r(), b.x(), 0, b.ratio(), b.shiftDeg(), 0, 0, 0, 0))
                .toList());
    return LinearStart.of(Admittance.of(series), schedule).orElse(schedule);
  }

  private InputException failure(PowerFlowIterate nearest, String how, String advice) {
    String worst =
        IntStream.range(0, y.size())
            .boxed()
            .filter(i -> nearest.mismatch(i) != 0)
            .sorted(Comparator.comparingDouble(i -> -nearest.mismatch(i)))
            .limit(WORST_NAMED)
            .map(
                i ->
                    String.format(
                        Locale.ROOT,
                        "bus %d (%.1f MVA out of balance at %.3f pu)",
                        y.busNumber(i),
                        nearest.mismatch(i) * baseMva,
                        nearest.v(i)))
            .collect(Collectors.joining(", "));
    return new InputException(
        "the power flow does not converge" + how + ". Worst: " + worst + ". " + advice);
  }
}
