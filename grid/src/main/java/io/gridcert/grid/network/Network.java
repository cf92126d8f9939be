package io.gridcert.grid.network;

import io.gridcert.core.bundle.NetworkModel.Branch;
import java.util.List;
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
    List<Branch> openBranches) {

  public Network {
    buses = List.copyOf(buses);
    units = List.copyOf(units);
    branches = List.copyOf(branches);
    unmodelled = List.copyOf(unmodelled);
    dormant = List.copyOf(dormant);
    assumptions = List.copyOf(assumptions);
    notes = List.copyOf(notes);
    openBranches = List.copyOf(openBranches);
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
        openBranches);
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
        openBranches.stream().map(branch -> rebased(branch, k)).toList());
  }

  private static Branch rebased(Branch old, double k) {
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
