package io.gridcert.grid.file;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.HashMap;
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
  private final Network network;

  DevicePlacement(Network original, List<DeviceEntry> entries) {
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

  /** The units that no device stands for. */
  List<Unit> unnamedUnits() {
    return unnamed;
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

  /** The solved network without the loads that devices name. */
  NetworkModel model(Solution flow) {
    Set<Integer> named = loads.keySet().stream().map(Bus::number).collect(Collectors.toSet());
    NetworkModel whole = flow.model();
    return whole.withBuses(
        whole.buses().stream()
            .map(bus -> named.contains(bus.number()) ? bus.withLoad(0, 0, null) : bus)
            .toList());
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
    var ties = new UnitAssignment(named, own);
    List<Double> setPoints =
        own.stream()
            .flatMap(unit -> ties.devicesOf(unit).stream())
            .map(entry -> entry.given().v())
            .filter(Objects::nonNull)
            .toList();
    for (Unit unit : own) {
      Unit held = setPoints.isEmpty() ? unit : unit.holding(setPoints.get(0));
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
        var nameplate = new Unit.Nameplate(entry.device().ratingMva(), 0, 0, false);
        add(
            new Unit(bus.number(), entry.device().id(), true, 0, 0, null, nameplate),
            List.of(entry));
      } else if (!entry.given().equals(DeviceEntry.GivenDispatch.NOTHING)) {
        throw entry.fault(why + "; give both pMw and qMvar in its dispatch");
      }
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
