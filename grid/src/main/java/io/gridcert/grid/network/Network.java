package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel.Branch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network as its file gives it, before any power flow.
 *
 * @param frequencyHz null where the format has none
 * @param branches those in service, in per unit on {@code baseMva}
 * @param unmodelled equipment in service that has no model here, such as DC lines
 * @param dormant equipment out of service that the proof would not cover in service
 * @param assumptions what the proof must take for granted of this file, a sentence each
 * @param notes what the reader simplified, a sentence each
 * @param openBranches those out of service
 * @param dcLines those of the unmodelled equipment that can be taken as fixed injections
 */
public record Network(
    double baseMva,
    @Nullable Double frequencyHz,
    List<Bus> buses,
    List<Unit> units,
    List<Branch> branches,
    List<String> unmodelled,
    List<String> dormant,
    List<String> assumptions,
    List<String> notes,
    List<Branch> openBranches,
    List<DcLine> dcLines) {

  public Network {
    buses = List.copyOf(buses);
    units = List.copyOf(units);
    branches = List.copyOf(branches);
    unmodelled = List.copyOf(unmodelled);
    dormant = List.copyOf(dormant);
    assumptions = List.copyOf(assumptions);
    notes = List.copyOf(notes);
    openBranches = List.copyOf(openBranches);
    dcLines = List.copyOf(dcLines);
  }

  public Network(
      double baseMva,
      @Nullable Double frequencyHz,
      List<Bus> buses,
      List<Unit> units,
      List<Branch> branches,
      List<String> unmodelled,
      List<String> dormant,
      List<String> assumptions,
      List<String> notes) {
    this(
        baseMva,
        frequencyHz,
        buses,
        units,
        branches,
        unmodelled,
        dormant,
        assumptions,
        notes,
        List.of(),
        List.of());
  }

  public Network with(List<Bus> otherBuses, List<Unit> otherUnits) {
    return new Network(
        baseMva,
        frequencyHz,
        otherBuses,
        otherUnits,
        branches,
        unmodelled,
        dormant,
        assumptions,
        notes,
        openBranches,
        dcLines);
  }

  /** The same network with its DC lines' terminals among its units, and no longer unmodelled. */
  @Internal
  public Network withFixedDcLines() {
    List<String> left = new ArrayList<>(unmodelled);
    dcLines.forEach(line -> left.remove(line.name()));
    List<Unit> terminals = dcTerminals();
    Set<Integer> held =
        terminals.stream()
            .filter(unit -> unit.regulation() != null)
            .map(Unit::bus)
            .collect(Collectors.toCollection(HashSet::new));
    // Such a bus's other units must not start to regulate with the converter.
    units.stream().filter(Unit::running).forEach(unit -> held.remove(unit.bus()));
    return new Network(
        baseMva,
        frequencyHz,
        buses.stream().map(bus -> held.contains(bus.number()) ? bus.regulating() : bus).toList(),
        Stream.concat(terminals.stream(), units.stream()).toList(),
        branches,
        left,
        dormant,
        assumptions,
        notes,
        openBranches,
        dcLines);
  }

  @Internal
  public List<Unit> dcTerminals() {
    return dcLines.stream().flatMap(line -> line.terminals().stream()).toList();
  }

  /** The same network with its branches in per unit on another base. */
  public Network onBase(double otherBaseMva) {
    double k = baseMva / otherBaseMva;
    return new Network(
        otherBaseMva,
        frequencyHz,
        buses,
        units,
        branches.stream().map(branch -> rebased(branch, k)).toList(),
        unmodelled,
        dormant,
        assumptions,
        notes,
        openBranches.stream().map(branch -> rebased(branch, k)).toList(),
        dcLines);
  }

  /** {@code k} is the old base over the new one. */
  @Internal
  public static Branch rebased(Branch old, double k) {
    return new Branch(
        old.from(),
        old.to(),
        old.r() / k,
        old.x() / k,
        old.b() * k,
        old.ratio(),
        old.shiftDeg(),
        old.fromG() * k,
        old.fromB() * k,
        old.toG() * k,
        old.toB() * k,
        old.circuit());
  }
}
