package io.gridcert.dashboards.oneline;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.device.Device;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one-line view of a bundle. Positions are in cells, and a bus is named by its place in the
 * list.
 */
public record Diagram(String bundleHash, List<Bus> buses, List<Branch> branches, List<Unit> units) {
  /** A bus, with its number in the network file. */
  public record Bus(int number, int x, int y, String name) {
    public Bus(int number, int x, int y) {
      this(number, x, y, "");
    }
  }

  /** A line or a transformer, which is {@code open} if the grid file has it out of service. */
  public record Branch(int from, int to, boolean transformer, String circuit, boolean open) {
    public Branch(int from, int to, boolean transformer) {
      this(from, to, transformer, "1", false);
    }
  }

  /** A device, whose bus is null if it is on none of the network's. */
  public record Unit(String device, String model, @Nullable Integer bus, int x, int y) {}

  public static Diagram of(Bundle bundle) {
    return of(bundle, BusPlacement::of);
  }

  static Diagram of(Bundle bundle, Function<BusGraph, LayoutLattice> layOut) {
    NetworkModel network =
        Objects.requireNonNullElse(bundle.grid().network(), new NetworkModel(List.of(), List.of()));
    var graph = new BusGraph();
    Map<Integer, Integer> nodeOfBus = new HashMap<>();
    network.buses().forEach(bus -> nodeOfBus.put(bus.number(), graph.addNode()));
    List<Branch> branches = branches(network, false, nodeOfBus);
    branches.addAll(branches(network, true, nodeOfBus));
    branches.forEach(branch -> graph.join(branch.from(), branch.to()));

    List<Device> wired = new ArrayList<>();
    List<Device> loose = new ArrayList<>();
    for (Certificate certificate : bundle.certificates()) {
      Integer bus = nodeOfBus.get(certificate.device().bus());
      (bus == null ? loose : wired).add(certificate.device());
      if (bus != null) {
        graph.join(bus, graph.addNode());
      }
    }
    if (graph.size() == 0) {
      return new Diagram(bundle.hash(), List.of(), List.of(), inRows(loose, 0));
    }

    LayoutLattice cells = layOut.apply(graph);
    List<Bus> buses = new ArrayList<>();
    for (NetworkModel.Bus bus : network.buses()) {
      buses.add(new Bus(bus.number(), cells.x[buses.size()], cells.y[buses.size()], bus.name()));
    }
    List<Unit> units = new ArrayList<>();
    for (Device device : wired) {
      int node = buses.size() + units.size();
      units.add(
          new Unit(
              device.id(),
              device.model().type(),
              nodeOfBus.get(device.bus()),
              cells.x[node],
              cells.y[node]));
    }
    units.addAll(inRows(loose, cells.rows + 1));
    return new Diagram(bundle.hash(), buses, branches, units);
  }

  private static List<Branch> branches(
      NetworkModel network, boolean open, Map<Integer, Integer> nodeOfBus) {
    List<Branch> branches = new ArrayList<>();
    for (NetworkModel.Branch branch : open ? network.openBranches() : network.branches()) {
      Integer from = nodeOfBus.get(branch.from());
      Integer to = nodeOfBus.get(branch.to());
      if (from != null && to != null) {
        boolean changesLevel =
            network.buses().get(from).baseKv() != network.buses().get(to).baseKv();
        branches.add(
            new Branch(
                from,
                to,
                changesLevel || branch.ratio() != 1 || branch.shiftDeg() != 0,
                Objects.requireNonNullElse(branch.circuit(), "1"),
                open));
      }
    }
    return branches;
  }

  /** Devices with no place in the network, on every other cell so that their labels have room. */
  private static List<Unit> inRows(List<Device> devices, int firstRow) {
    int columns = (int) Math.ceil(Math.sqrt(1.3 * devices.size()));
    List<Unit> units = new ArrayList<>();
    for (Device device : devices) {
      int place = units.size();
      units.add(
          new Unit(
              device.id(),
              device.model().type(),
              null,
              2 * (place % columns),
              firstRow + 2 * (place / columns)));
    }
    return units;
  }
}
