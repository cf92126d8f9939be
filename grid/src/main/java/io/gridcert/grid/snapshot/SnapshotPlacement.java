package io.gridcert.grid.snapshot;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.NettedPlant;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.bundle.NetworkModel.Bus;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.core.snapshot.SnapshotFault;
import io.gridcert.core.snapshot.SnapshotFault.FaultKind;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.snapshot.SolvedCase.SolvedUnit;
import io.gridcert.grid.conditions.NetworkConditions;
import io.gridcert.grid.file.NettedInjections;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.UnitLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a bundle's devices into a snapshot, as the grid file put them into its own network. */
@Internal
public final class SnapshotPlacement {
  private final GridFacts facts;
  private final List<Device> devices;
  private final SolvedCase snapshot;
  private final NettedPlant netted;
  private final Map<Integer, Bus> buses = new LinkedHashMap<>();
  private final Map<String, Estimate> estimates = new HashMap<>();
  private final Map<String, UnitLimits> limits = new HashMap<>();
  private final Set<String> shared = new TreeSet<>();
  private final Set<String> absent = new TreeSet<>();

  private SnapshotPlacement(GridFacts facts, List<Device> devices, SolvedCase snapshot) {
    this.facts = facts;
    this.devices = devices;
    this.snapshot = snapshot;
    netted = Objects.requireNonNullElse(facts.netted(), NettedPlant.NONE);
    double k = snapshot.baseMva() / facts.baseMva();
    for (Bus bus : snapshot.network().buses()) {
      buses.put(
          bus.number(),
          new Bus(
              bus.number(),
              bus.name(),
              bus.baseKv(),
              bus.v(),
              bus.angleDeg(),
              bus.loadMw(),
              bus.loadMvar(),
              k * bus.shuntG(),
              k * bus.shuntB(),
              bus.reference()));
    }
  }

  /** The facts must have a network. */
  public static PlacedSnapshot of(GridFacts facts, List<Device> devices, SolvedCase snapshot)
      throws UnusableSnapshotException {
    SnapshotFault fault = snapshot.fault();
    if (fault != null) {
      throw new UnusableSnapshotException(fault.kind(), fault.detail());
    }
    var topology =
        new TopologyComparison(Objects.requireNonNull(facts.network()), facts.baseMva(), snapshot);
    Optional<String> difference = topology.difference();
    if (difference.isPresent()) {
      throw new UnusableSnapshotException(
          FaultKind.OTHER_NETWORK,
          "It is of another network: "
              + difference.get()
              + ". Export the grid file's network, with its bus numbers.");
    }
    return new SnapshotPlacement(facts, devices, snapshot).place(topology);
  }

  private PlacedSnapshot place(TopologyComparison topology) throws UnusableSnapshotException {
    Map<Boolean, List<Device>> byKind =
        devices.stream().collect(Collectors.partitioningBy(NetworkConditions::isLoad));
    var matching =
        new UnitMatching(
            facts,
            byKind.getOrDefault(false, List.of()),
            snapshot.units().stream().filter(unit -> !isNetted(unit)).toList(),
            snapshot.unitsHaveIds());
    requireModels(matching);
    matching.devicesOf.forEach(this::placeSources);
    byKind.getOrDefault(true, List.of()).stream()
        .collect(Collectors.groupingBy(device -> Objects.requireNonNull(device.bus())))
        .forEach(this::placeLoads);
    for (Device device : devices) {
      if (!estimates.containsKey(device.id())) {
        switchOff(device);
        // Some estimators leave idle units out. For one that should run, that is no word at all.
        if (device.dispatch() != null) {
          absent.add(device.id());
        }
      }
    }
    takeNettedPlantOffTheLoads();
    NetworkModel network = network();
    return new PlacedSnapshot(
        facts.with(
            conditions(network),
            Stream.concat(facts.assumptions().stream(), snapshot.assumptions().stream())
                .distinct()
                .toList(),
            network),
        estimates,
        Stream.concat(shared.stream(), absent.stream()).collect(Collectors.toSet()),
        limits,
        topology.open(),
        assumptions(matching));
  }

  /** A netted unit needs a model after all in an island where no device holds the voltage. */
  private void requireModels(UnitMatching matching) throws UnusableSnapshotException {
    var islands = new Islands(snapshot.network().branches());
    Set<Integer> held =
        matching.devicesOf.keySet().stream()
            .filter(SolvedUnit::running)
            .map(unit -> islands.of(unit.bus()))
            .collect(Collectors.toSet());
    List<String> unknown = new ArrayList<>();
    snapshot.units().stream()
        .filter(unit -> unit.running() && !matching.devicesOf.containsKey(unit))
        .filter(unit -> !isNetted(unit) || !held.contains(islands.of(unit.bus())))
        .forEach(unit -> unknown.add(unit.label()));
    unknown.addAll(snapshot.unmodelled());
    unknown.addAll(netted.dcLines() ? List.of() : snapshot.dcLines());
    if (!unknown.isEmpty()) {
      throw new UnusableSnapshotException(
          FaultKind.NO_MODEL_OF_UNIT,
          "It runs "
              + Listing.of(unknown)
              + ", and the grid file has no model of that. Add it there, or net it.");
    }
  }

  private void placeSources(SolvedUnit unit, List<Device> group) {
    Bus bus = buses.get(unit.bus());
    if (!unit.running() || bus == null) {
      group.forEach(this::switchOff);
      return;
    }
    divide(bus, unit.pMw(), unit.qMvar(), group);
    group.forEach(
        device -> limits.put(device.id(), UnitLimits.of(unit.range()).times(share(device, group))));
  }

  private void placeLoads(int number, List<Device> group) {
    Bus bus = buses.get(number);
    if (bus == null) {
      group.forEach(this::switchOff);
    } else {
      divide(bus, -bus.loadMw(), -bus.loadMvar(), group);
      buses.put(number, bus.withLoad(0, 0, null));
    }
  }

  /** Each keeps its dispatch, and the difference is shared by rating. */
  private void divide(Bus bus, double pMw, double qMvar, List<Device> group) {
    double extraMw = pMw - group.stream().mapToDouble(one -> dispatch(one).pMw()).sum();
    double extraMvar = qMvar - group.stream().mapToDouble(one -> dispatch(one).qMvar()).sum();
    for (Device device : group) {
      double share = share(device, group);
      put(
          Estimate.of(
              device.id(),
              snapshot.timeMs(),
              bus.v(),
              dispatch(device).pMw() + share * extraMw,
              dispatch(device).qMvar() + share * extraMvar));
      if (group.size() > 1) {
        shared.add(device.id());
      }
    }
  }

  private void switchOff(Device device) {
    put(
        Estimate.of(device.id(), snapshot.timeMs(), Double.NaN, Double.NaN, Double.NaN)
            .withInService(false));
  }

  private void put(Estimate estimate) {
    estimates.put(estimate.device(), estimate.withSource(SolvedCase.SOURCE));
  }

  private void takeNettedPlantOffTheLoads() {
    Map<Integer, Complex> fixed = sums(snapshot.dcTerminals().stream());
    ZipLoad shares = Objects.requireNonNullElse(facts.unnamedLoads(), ZipLoad.IMPEDANCE);
    sums(Stream.concat(
            snapshot.units().stream().filter(this::isNetted), snapshot.dcTerminals().stream()))
        .forEach(
            (number, given) ->
                buses.computeIfPresent(
                    number,
                    (same, bus) ->
                        NettedInjections.less(
                            bus, given, fixed.getOrDefault(number, Complex.ZERO), shares)));
  }

  private NetworkModel network() {
    NetworkModel given = snapshot.network();
    double k = snapshot.baseMva() / facts.baseMva();
    return new NetworkModel(
        List.copyOf(buses.values()),
        given.branches().stream().map(branch -> Network.rebased(branch, k)).toList(),
        given.openBranches().stream().map(branch -> Network.rebased(branch, k)).toList());
  }

  /** A grid file that names every load need not say what any other is. */
  private List<Condition> conditions(NetworkModel network) {
    List<Integer> unnamed = loadBuses(network);
    if (unnamed.isEmpty()
        || facts.unnamedLoads() != null
        || !loadBuses(Objects.requireNonNull(facts.network())).isEmpty()) {
      return facts.conditions();
    }
    var untested =
        new Condition(
            "loads",
            GridFacts.Outcome.UNTESTED,
            "The snapshot has loads at buses %s, and no device names them."
                .formatted(Listing.of(unnamed)));
    return facts.conditions().stream()
        .map(one -> one.name().equals(untested.name()) ? untested : one)
        .toList();
  }

  private List<String> assumptions(UnitMatching matching) {
    List<String> assumptions = new ArrayList<>();
    if (!matching.byOrder.isEmpty()) {
      assumptions.add(
          "At buses %s, the devices stand for the snapshot's units in order."
              .formatted(Listing.of(matching.byOrder)));
    }
    if (!shared.isEmpty()) {
      assumptions.add(
          "These share a unit or a load of the snapshot by their ratings: %s."
              .formatted(Listing.of(shared)));
    }
    if (!absent.isEmpty()) {
      assumptions.add(
          "The snapshot has no unit for these, which are taken as out of service: %s."
              .formatted(Listing.of(absent)));
    }
    return assumptions;
  }

  private boolean isNetted(SolvedUnit unit) {
    return netted.hasUnit(unit.bus(), unit.id());
  }

  private static Map<Integer, Complex> sums(Stream<SolvedUnit> units) {
    return units
        .filter(SolvedUnit::running)
        .collect(
            Collectors.toMap(
                SolvedUnit::bus, unit -> new Complex(unit.pMw(), unit.qMvar()), Complex::plus));
  }

  private static List<Integer> loadBuses(NetworkModel network) {
    return network.buses().stream()
        .filter(bus -> bus.loadMw() != 0 || bus.loadMvar() != 0)
        .map(Bus::number)
        .toList();
  }

  private static PhasorPoint dispatch(Device device) {
    return Objects.requireNonNullElse(device.dispatch(), new PhasorPoint(1, 0, 0, 0));
  }

  private static double share(Device device, List<Device> group) {
    return device.ratingMva() / group.stream().mapToDouble(Device::ratingMva).sum();
  }
}
