package io.gridcert.grid.dynamics;

import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.flow.BusSchedule;
import io.gridcert.grid.flow.BusSchedule.BalancingLoad;
import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.flow.PowerFlowEquations;
import io.gridcert.grid.flow.PowerFlowIterate;
import io.gridcert.grid.network.Demand;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What measurements hold in the power flow. Every source has its measured P and |V|, and named
 * loads have their P and Q. An island's first source keeps its angle, and one factor on the
 * island's unnamed loads closes the balance; where it has none, a conductance at that source does.
 */
final class MeasuredSchedule {
  private static final int NONE = -1;
  private static final Demand CONDUCTANCE =
      new Demand(new Demand.Parts(1, 0, 0), new Demand.Parts(0, 0, 0));

  /** A bus with no source in its island takes no part. */
  private static final BusSchedule DEAD = new BusSchedule(BusType.SLACK, 0, 0, 1, 0, Demand.NONE);

  private final LoadedNetwork circuit;
  private final double[] p;
  private final double[] q;
  private final double[] voltageSum;
  private final int[] sources;
  // These two are by island.
  private final int[] firstSource;
  private final double[] islandLoadG;

  /**
   * The voltages, as in {@link LoadedNetwork#storedVoltages}, and the factor on each bus's load.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record BalancedFlow(double[] voltages, double[] loadFactors) {}

  /** {@code terminals} is null for a device that is out of service. */
  MeasuredSchedule(GridModel model, @Nullable PhasorPoint[] terminals) {
    this(model, model.circuit, terminals);
  }

  /** The same on a network whose branches or loads have changed. */
  MeasuredSchedule(GridModel model, LoadedNetwork circuit, @Nullable PhasorPoint[] terminals) {
    this.circuit = circuit;
    int buses = circuit.buses();
    p = new double[buses];
    q = new double[buses];
    voltageSum = new double[buses];
    sources = new int[buses];
    firstSource = new int[buses];
    islandLoadG = new double[buses];
    Arrays.fill(firstSource, NONE);
    for (int i = 0; i < terminals.length; i++) {
      PhasorPoint point = terminals[i];
      PlacedDevice element = model.elements.get(i);
      if (point != null) {
        p[element.bus] += point.pMw() / model.baseMva();
        q[element.bus] += point.qMvar() / model.baseMva();
        voltageSum[element.bus] += element.isSource() ? point.v() : 0;
        sources[element.bus] += element.isSource() ? 1 : 0;
      }
    }
    for (int bus = 0; bus < buses; bus++) {
      int island = circuit.island[bus];
      islandLoadG[island] += circuit.loads.get(bus).g();
      if (sources[bus] > 0 && firstSource[island] == NONE) {
        firstSource[island] = bus;
      }
    }
  }

  Optional<BalancedFlow> solve() {
    return solve(circuit.storedVoltages(), Set.of(), Set.of());
  }

  /**
   * Starts from these voltages. Buses are known by their places.
   *
   * @param slack buses that keep their angles, and close their island's balance in place of its
   *     loads
   * @param atReactiveLimit buses whose sources keep their Q, and not their voltage
   */
  Optional<BalancedFlow> solve(double[] start, Set<Integer> slack, Set<Integer> atReactiveLimit) {
    for (int bus = 0; bus < circuit.buses(); bus++) {
      int island = circuit.island[bus];
      if (slack.contains(bus)) {
        islandLoadG[island] = 0;
        firstSource[island] = bus;
      } else if (sources[bus] > 0
          && !slack.contains(firstSource[island])
          && atReactiveLimit.contains(firstSource[island])) {
        firstSource[island] = bus;
      }
    }
    PowerFlowIterate solved =
        PowerFlowEquations.solve(
            circuit.bare,
            IntStream.range(0, circuit.buses())
                .mapToObj(
                    bus ->
                        scheduled(
                            bus,
                            new Complex(start[2 * bus], start[2 * bus + 1]),
                            slack,
                            atReactiveLimit))
                .toList());
    return solved.converged() ? Optional.of(balanced(solved)) : Optional.empty();
  }

  private BusSchedule scheduled(
      int bus, Complex start, Set<Integer> slack, Set<Integer> atReactiveLimit) {
    int island = circuit.island[bus];
    int reference = firstSource[island];
    if (reference == NONE) {
      return DEAD;
    }
    boolean holdsVoltage = sources[bus] > 0 && !atReactiveLimit.contains(bus);
    Demand demand = circuit.loads.get(bus).demand();
    Demand balancing = islandLoadG[island] > 0 ? demand : bus == reference ? CONDUCTANCE : null;
    return new BusSchedule(
        bus == reference || slack.contains(bus)
            ? BusType.SLACK
            : holdsVoltage ? BusType.PV : BusType.PQ,
        p[bus],
        q[bus],
        sources[bus] > 0 ? voltageSum[bus] / sources[bus] : start.magnitude(),
        start.angleRad(),
        demand,
        balancing == null || slack.contains(reference)
            ? null
            : new BalancingLoad(reference, balancing));
  }

  private BalancedFlow balanced(PowerFlowIterate solved) {
    double[] voltages = new double[2 * circuit.buses()];
    double[] factors = new double[circuit.buses()];
    Arrays.fill(factors, 1);
    for (int bus = 0; bus < factors.length; bus++) {
      int island = circuit.island[bus];
      if (firstSource[island] != NONE) {
        voltages[2 * bus] = solved.v(bus) * Math.cos(solved.angleRad(bus));
        voltages[2 * bus + 1] = solved.v(bus) * Math.sin(solved.angleRad(bus));
        factors[bus] += islandLoadG[island] > 0 ? solved.balancingFactor(firstSource[island]) : 0;
      }
    }
    return new BalancedFlow(voltages, factors);
  }
}
