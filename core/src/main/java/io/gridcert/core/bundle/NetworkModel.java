package io.gridcert.core.bundle;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.gridcert.core.api.Internal;
import io.gridcert.core.model.ZipLoad;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The energised network at the dispatch point, for the one-line view and the live modes.
 *
 * @param branches those in service
 * @param openBranches those out of service between its buses. They stand apart, so that no reader
 *     can take one for closed by overlooking a flag
 */
public record NetworkModel(
    List<Bus> buses,
    List<Branch> branches,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Branch> openBranches) {
  /**
   * A bus at its solved voltage.
   *
   * @param loadMw demand that no device names, less netted plant, at that voltage; positive when
   *     consumed
   * @param shuntG per unit on the grid's base, as is shuntB
   * @param reference whether it is the angle reference of its island
   * @param loadShares how the network file divides that demand, at that voltage; null for constant
   *     power alone, and in a bundle of format version 1
   * @param dynamicShares those that hold in the dynamics where a DC line's fixed injection is part
   *     of the demand; null elsewhere
   */
  public record Bus(
      int number,
      String name,
      double baseKv,
      double v,
      double angleDeg,
      double loadMw,
      double loadMvar,
      double shuntG,
      double shuntB,
      boolean reference,
      @Nullable ZipLoad loadShares,
      @Nullable ZipLoad dynamicShares) {

    public Bus(
        int number,
        String name,
        double baseKv,
        double v,
        double angleDeg,
        double loadMw,
        double loadMvar,
        double shuntG,
        double shuntB,
        boolean reference) {
      this(
          number, name, baseKv, v, angleDeg, loadMw, loadMvar, shuntG, shuntB, reference, null,
          null);
    }

    @Internal
    public Bus withLoad(double mw, double mvar, @Nullable ZipLoad shares) {
      return new Bus(
          number,
          name,
          baseKv,
          v,
          angleDeg,
          mw,
          mvar,
          shuntG,
          shuntB,
          reference,
          shares,
          dynamicShares);
    }

    @Internal
    public Bus withDynamicShares(ZipLoad shares) {
      return new Bus(
          number,
          name,
          baseKv,
          v,
          angleDeg,
          loadMw,
          loadMvar,
          shuntG,
          shuntB,
          reference,
          loadShares,
          shares);
    }
  }

  /**
   * A π section in per unit on the grid's base, between bus numbers, behind an ideal transformer at
   * its from end. Half of the charging b is at each end of the section; the other shunts are at the
   * buses themselves.
   *
   * @param circuit tells parallel branches apart; null for circuit 1, and in a bundle of format
   *     version 1
   */
  public record Branch(
      int from,
      int to,
      double r,
      double x,
      double b,
      double ratio,
      double shiftDeg,
      double fromG,
      double fromB,
      double toG,
      double toB,
      @Nullable String circuit) {

    private static final String FIRST_CIRCUIT = "1";

    public Branch {
      circuit = FIRST_CIRCUIT.equals(circuit) ? null : circuit;
    }

    public Branch(
        int from,
        int to,
        double r,
        double x,
        double b,
        double ratio,
        double shiftDeg,
        double fromG,
        double fromB,
        double toG,
        double toB) {
      this(from, to, r, x, b, ratio, shiftDeg, fromG, fromB, toG, toB, null);
    }

    /** Its buses and circuit, such as {@code 16-17/2}. */
    @Internal
    public String id() {
      return from + "-" + to + "/" + Objects.requireNonNullElse(circuit, FIRST_CIRCUIT);
    }

    @Internal
    public Branch withCircuit(@Nullable String other) {
      return new Branch(from, to, r, x, b, ratio, shiftDeg, fromG, fromB, toG, toB, other);
    }
  }

  public NetworkModel {
    buses = List.copyOf(buses);
    branches = List.copyOf(branches);
    // JSON leaves the list out when it is empty.
    openBranches = openBranches == null ? List.of() : List.copyOf(openBranches);
  }

  public NetworkModel(List<Bus> buses, List<Branch> branches) {
    this(buses, branches, List.of());
  }

  @Internal
  public NetworkModel withBuses(List<Bus> others) {
    return new NetworkModel(others, branches, openBranches);
  }

  /** Without circuits, open branches and load shares, which the first release would refuse. */
  @Internal
  public NetworkModel inFormatVersion1() {
    return new NetworkModel(
        buses.stream().map(bus -> bus.withLoad(bus.loadMw(), bus.loadMvar(), null)).toList(),
        branches.stream().map(branch -> branch.withCircuit(null)).toList());
  }
}
