package io.gridcert.grid.file;

import io.gridcert.core.bundle.DeviceUnit;
import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import io.gridcert.grid.network.UnitLimits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The grid file's devices put into its network, with the dispatch that the file gives them. */
final class DevicePlacement {
  private final List<Bus> buses = new ArrayList<>();
  private final List<Unit> units = new ArrayList<>();
  private final List<Unit> unnamed = new ArrayList<>();
  private final Map<Unit, DispatchGroup> sources = new HashMap<>();
  private final Map<Bus, DispatchGroup> loads = new HashMap<>();
  private final Set<String> injections = new HashSet<>();
  private final NettedInjections netted;
  private final Network network;

  DevicePlacement(Network given, List<DeviceEntry> entries, NettedPlant plant) {
    Network original = plant.dcLines() ? given.withFixedDcLines() : given;
    netted = new NettedInjections(plant, plant.dcLines() ? given.dcTerminals() : List.of());
    requireBusesExist(original, entries);
    Map<Integer, List<DeviceEntry>> entriesAt =
        entries.stream().collect(Collectors.groupingBy(DeviceEntry::bus));
    Map<Integer, List<Unit>> unitsAt =
        original.units().stream().collect(Collectors.groupingBy(Unit::bus));
    for (Bus bus : original.buses()) {
      List<DeviceEntry> here = entriesAt.getOrDefault(bus.number(), List.of());
      placeLoads(bus, here.stream().filter(DeviceEntry::isLoad).toList());
      placeSources(
          bus,
          here.stream().filter(entry -> !entry.isLoad()).toList(),
          unitsAt.getOrDefault(bus.number(), List.of()));
    }
    network = original.with(buses, units);
  }

  /** The network to solve. */
  Network network() {
    return network;
  }

  Network withoutNamedLoads() {
    return network.with(
        buses.stream()
            .map(bus -> loads.containsKey(bus) ? bus.withDemand(Demand.NONE) : bus)
            .toList(),
        units);
  }

  /**
   * The units that no device stands for. A netted one that runs counts only in an island with no
   * running device, where nothing would hold the voltage.
   */
  List<Unit> unnamedUnits(Solution flow) {
    var islands = new Islands(flow.model().branches());
    Set<Integer> held =
        sources.keySet().stream()
            .filter(unit -> flow.of(unit).isPresent())
            .map(unit -> islands.of(unit.bus()))
            .collect(Collectors.toSet());
    return unnamed.stream()
        .filter(
            unit ->
                !(netted.includes(unit)
                    && flow.of(unit).isPresent()
                    && held.contains(islands.of(unit.bus()))))
        .toList();
  }

  /** The terminals of the devices that run, by id. */
  Map<String, PhasorPoint> terminals(Solution flow) {
    Map<String, PhasorPoint> terminals = new HashMap<>();
    sources.forEach(
        (unit, group) -> flow.of(unit).ifPresent(whole -> terminals.putAll(group.divide(whole))));
    loads.forEach(
        (bus, group) ->
            flow.at(bus.number())
                .ifPresent(solved -> terminals.putAll(group.divide(drawn(bus, solved)))));
    return terminals;
  }

  /** The limits of the devices that stand for units, by id. Several share a unit's by rating. */
  Map<String, UnitLimits> limits() {
    Map<String, UnitLimits> limits = new HashMap<>();
    sources.forEach(
        (unit, group) ->
            group
                .sharesByRating()
                .forEach((id, share) -> limits.put(id, unit.limits().times(share))));
    return limits;
  }

  /** In the order of the devices' ids. One that is a new injection stands for none. */
  List<DeviceUnit> deviceUnits() {
    Map<String, UnitLimits> limits = limits();
    List<DeviceUnit> tied = new ArrayList<>();
    sources.forEach(
        (unit, group) ->
            group.sharesByRating().keySet().stream()
                .filter(id -> !injections.contains(id))
                .forEach(
                    id ->
                        tied.add(
                            new DeviceUnit(
                                id, unit.id(), Objects.requireNonNull(limits.get(id)).range()))));
    tied.sort(Comparator.comparing(DeviceUnit::device));
    return tied;
  }

  /** The solved network without the loads that devices name, and with netted plant as load. */
  NetworkModel model(Solution flow, ZipLoad shares) {
    Set<Integer> named = loads.keySet().stream().map(Bus::number).collect(Collectors.toSet());
    NetworkModel whole = flow.model();
    NetworkModel unnamedOnly =
        whole.withBuses(
            whole.buses().stream()
                .map(bus -> named.contains(bus.number()) ? bus.withLoad(0, 0, null) : bus)
                .toList());
    return netted.takenFrom(unnamedOnly, flow, shares);
  }

  private static void requireBusesExist(Network network, List<DeviceEntry> entries) {
    Set<Integer> numbers =
        network.buses().stream()
            .filter(bus -> bus.kind() != Bus.Kind.STAR)
            .map(Bus::number)
            .collect(Collectors.toSet());
    for (DeviceEntry entry : entries) {
      if (!numbers.contains(entry.bus())) {
        throw entry.fault("the network has no bus " + entry.bus() + "; correct the number");
      }
    }
  }

  private void placeLoads(Bus bus, List<DeviceEntry> named) {
    var group = new DispatchGroup(named, -bus.demand().mw().at(1), -bus.demand().mvar().at(1));
    Bus placed =
        group.givesPower()
            ? bus.withDemand(Demand.constantPower(-group.scheduledMw(), -group.scheduledMvar()))
            : bus;
    buses.add(placed);
    if (!named.isEmpty()) {
      loads.put(placed, group);
    }
  }

  private void placeSources(Bus bus, List<DeviceEntry> named, List<Unit> own) {
    named.forEach(entry -> requireNotNetted(entry, own));
    var ties =
        new UnitAssignment(named, own.stream().filter(unit -> !netted.includes(unit)).toList());
    List<Double> setPoints =
        own.stream()
            .flatMap(unit -> ties.devicesOf(unit).stream())
            .map(entry -> entry.given().v())
            .filter(Objects::nonNull)
            .toList();
    for (Unit unit : own) {
      Unit held =
          setPoints.isEmpty() || netted.isDcTerminal(unit) ? unit : unit.holding(setPoints.get(0));
      if (ties.devicesOf(unit).isEmpty()) {
        units.add(held);
        unnamed.add(held);
      } else {
        add(held, ties.devicesOf(unit));
      }
    }
    for (DeviceEntry entry : ties.untied()) {
      String why = "the network has no generator at bus " + bus.number();
      entry.requireSomethingToCertify(why);
      if (entry.given().hasPower()) {
        injections.add(entry.device().id());
        var nameplate = new Unit.Nameplate(entry.device().ratingMva(), 0, 0, false);
        add(
            new Unit(bus.number(), entry.device().id(), true, 0, 0, null, nameplate),
            List.of(entry));
      } else if (!entry.given().equals(DeviceEntry.GivenDispatch.NOTHING)) {
        throw entry.fault(why + "; give both pMw and qMvar in its dispatch");
      }
    }
  }

  private void requireNotNetted(DeviceEntry entry, List<Unit> own) {
    List<Unit> meant =
        own.stream()
            .filter(
                unit ->
                    entry.unit() == null
                        ? !netted.isDcTerminal(unit)
                        : unit.id().equalsIgnoreCase(entry.unit()))
            .toList();
    if (!meant.isEmpty()
        && meant.stream().allMatch(netted::includes)
        && (entry.unit() != null || !entry.given().hasPower())) {
      throw entry.fault(meant.get(0).label() + " is netted too; remove it from nettedUnits");
    }
  }

  /** Power in the grid file starts a unit that is idle in the network file. */
  private void add(Unit unit, List<DeviceEntry> members) {
    var group = new DispatchGroup(members, unit.pMw(), unit.qMvar());
    Unit placed =
        group.givesPower() ? unit.runningAt(group.scheduledMw(), group.scheduledMvar()) : unit;
    units.add(placed);
    sources.put(placed, group);
  }

  private static PhasorPoint drawn(Bus bus, PhasorPoint solved) {
    double v = solved.v();
    return new PhasorPoint(
        v, solved.angleDeg(), -bus.demand().mw().at(v), -bus.demand().mvar().at(v));
  }
}
