package io.gridcert.grid.flow;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.flow.VoltageControl.RegulatingPlant;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The power flow of a network file. Taps and switched shunts stay where the file has them. */
public final class PowerFlow {
  private static final int WORST_NAMED = 5;

  /** A plant with a share of 0 still holds a bus that no other does. */
  private static final double LEAST_PERCENT = 1e-3;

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
    PowerFlowIterate solved = flow.regulated(flow.withoutLimits(), reactiveLimits);
    return new Solution(network, flow.live, flow.y, solved, reactiveLimits);
  }

  /** From the solution in which every plant holds its own bus, and has no limits. */
  private PowerFlowIterate regulated(PowerFlowIterate local, boolean limits) {
    List<Bus> afar = live.buses.stream().filter(this::regulatesAfar).toList();
    List<Bus> able = afar.stream().filter(this::reachesItsBus).toList();
    noteHoldingTheirOwn(
        "a slack bus is involved, or that bus is not in their island",
        afar.stream().filter(bus -> !reachesItsBus(bus)).toList());
    if (!able.isEmpty()) {
      List<VoltageControl> controls = controls(Set.copyOf(able));
      PowerFlowIterate solved = next(controls, local);
      solved = limits ? withinLimits(controls, solved) : solved;
      if (solved.converged()) {
        return solved;
      }
      noteHoldingTheirOwn("the power flow has no solution otherwise", able);
    }
    PowerFlowIterate solved = limits ? withinLimits(controls(Set.of()), local) : local;
    if (!solved.converged()) {
      throw failure(
          solved,
          " within the reactive limits",
          "Add reactive power near those buses, or solve without the limits");
    }
    return solved;
  }

  private boolean regulatesAfar(Bus bus) {
    return scheduleAt(bus).kind() != BusType.PQ && target(bus).number() != bus.number();
  }

  private boolean reachesItsBus(Bus bus) {
    int number = target(bus).number();
    if (live.isSlack(bus) || !y.hasBus(number)) {
      return false;
    }
    Bus other = live.buses.get(y.indexOf(number));
    return other.kind() != Bus.Kind.STAR
        && !live.isSlack(other)
        && live.referenceOf(other).equals(live.referenceOf(bus));
  }

  private void noteHoldingTheirOwn(String why, List<Bus> buses) {
    if (!buses.isEmpty()) {
      List<String> units =
          buses.stream()
              .flatMap(bus -> live.plantAt(bus.number()).units().stream())
              .map(Unit::label)
              .toList();
      live.notes.add(
          "Units that regulate another bus, and here hold their own at its stored voltage, since %s: %s."
              .formatted(why, Listing.of(units)));
    }
  }

  /** A bus's own plant gives its set-point, or else the last of those that regulate it. */
  private List<VoltageControl> controls(Set<Bus> afar) {
    Map<Integer, List<RegulatingPlant>> plants = new LinkedHashMap<>();
    Map<Integer, Double> setPoints = new HashMap<>();
    for (Bus bus : live.buses) {
      if (scheduleAt(bus).kind() == BusType.PV) {
        int own = y.indexOf(bus.number());
        int held = afar.contains(bus) ? y.indexOf(target(bus).number()) : own;
        List<RegulatingPlant> group = plants.computeIfAbsent(held, unused -> new ArrayList<>());
        if (group.stream().noneMatch(other -> other.bus() == held)) {
          setPoints.put(held, held == own ? scheduleAt(bus).v() : target(bus).v());
        }
        BusGeneration plant = live.plantAt(bus.number());
        group.add(
            new RegulatingPlant(
                own,
                Math.max(LEAST_PERCENT, target(bus).percent()) / 100,
                plant.fixedMvar() / baseMva,
                plant.qMinMvar() / baseMva,
                plant.qMaxMvar() / baseMva));
      }
    }
    return plants.entrySet().stream()
        .map(
            group ->
                new VoltageControl(
                    group.getKey(),
                    Objects.requireNonNull(setPoints.get(group.getKey())),
                    group.getValue()))
        .toList();
  }

  private Unit.RegulatedBus target(Bus bus) {
    return live.plantAt(bus.number()).regulated(bus.number());
  }

  private BusSchedule scheduleAt(Bus bus) {
    return schedule.get(y.indexOf(bus.number()));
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

  /** It ends at the first flow that does not converge. */
  private PowerFlowIterate withinLimits(List<VoltageControl> controls, PowerFlowIterate start) {
    PowerFlowIterate solved = start;
    while (solved.converged() && update(controls, solved)) {
      solved = next(controls, solved);
    }
    return solved;
  }

  private static boolean update(List<VoltageControl> controls, PowerFlowIterate solved) {
    boolean changed = false;
    for (VoltageControl control : controls) {
      changed |= control.update(solved);
    }
    return changed;
  }

  private PowerFlowIterate next(List<VoltageControl> controls, PowerFlowIterate start) {
    List<BusSchedule> next = new ArrayList<>();
    for (int i = 0; i < schedule.size(); i++) {
      BusSchedule own = schedule.get(i);
      BusType kind = own.kind() == BusType.SLACK ? BusType.SLACK : BusType.PQ;
      next.add(
          new BusSchedule(kind, own.p(), own.q(), start.v(i), start.angleRad(i), own.demand()));
    }
    controls.forEach(control -> control.addTo(next, start));
    return PowerFlowEquations.solve(y, next);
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
