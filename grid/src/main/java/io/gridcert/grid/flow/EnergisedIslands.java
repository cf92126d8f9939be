package io.gridcert.grid.flow;

import io.gridcert.core.bundle.NetworkModel.Branch;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The islands of a network in which a unit runs, each with a slack bus. */
final class EnergisedIslands {
  final List<Bus> buses;
  final List<Branch> branches;
  final List<String> notes = new ArrayList<>();
  private final Map<Integer, BusGeneration> plants = new HashMap<>();
  private final Set<Integer> slacks = new HashSet<>();
  private final Map<Integer, Bus> references = new HashMap<>();
  private final Islands islands;

  EnergisedIslands(Network network) {
    Set<Integer> isolated =
        network.buses().stream()
            .filter(bus -> bus.kind() == Bus.Kind.ISOLATED)
            .map(Bus::number)
            .collect(Collectors.toSet());
    List<Branch> closed =
        network.branches().stream()
            .filter(branch -> !isolated.contains(branch.from()) && !isolated.contains(branch.to()))
            .toList();
    islands = new Islands(closed);
    network.units().stream()
        .filter(unit -> unit.running() && !isolated.contains(unit.bus()))
        .collect(Collectors.groupingBy(Unit::bus))
        .forEach((bus, units) -> plants.put(bus, new BusGeneration(units)));
    if (plants.isEmpty()) {
      throw new InputException("no generator is in service; give at least one a status of 1");
    }
    network.buses().stream()
        .filter(bus -> plants.containsKey(bus.number()))
        .collect(
            Collectors.groupingBy(
                bus -> islands.of(bus.number()), LinkedHashMap::new, Collectors.toList()))
        .forEach(this::chooseSlacks);
    buses = network.buses().stream().filter(bus -> contains(bus.number())).toList();
    branches = closed.stream().filter(branch -> contains(branch.from())).toList();
    List<Integer> dead =
        network.buses().stream()
            .filter(bus -> bus.kind() != Bus.Kind.STAR && !contains(bus.number()))
            .map(Bus::number)
            .toList();
    if (!dead.isEmpty()) {
      notes.add(
          "Buses left out as isolated, or with no running unit in their island: "
              + Listing.of(dead)
              + ".");
    }
  }

  boolean contains(int busNumber) {
    return references.containsKey(islands.of(busNumber));
  }

  BusGeneration plantAt(int busNumber) {
    return plants.getOrDefault(busNumber, BusGeneration.NONE);
  }

  boolean isSlack(Bus bus) {
    return slacks.contains(bus.number());
  }

  /** The first slack bus of a bus's island. */
  Bus referenceOf(Bus bus) {
    return references.getOrDefault(islands.of(bus.number()), bus);
  }

  private void chooseSlacks(int island, List<Bus> withUnits) {
    List<Bus> chosen = withUnits.stream().filter(bus -> bus.kind() == Bus.Kind.REFERENCE).toList();
    if (chosen.isEmpty()) {
      Bus largest =
          Collections.max(
              withUnits,
              Comparator.comparing((Bus bus) -> bus.kind() == Bus.Kind.GENERATOR)
                  .thenComparingDouble(bus -> plantAt(bus.number()).pMw()));
      chosen = List.of(largest);
      notes.add(
          "Bus %s is the slack of its island, which has no reference bus with a running unit."
              .formatted(largest.number()));
    }
    chosen.forEach(bus -> slacks.add(bus.number()));
    references.put(island, chosen.get(0));
  }
}
