package io.gridcert.grid.conditions;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.GridFacts.Condition;
import io.gridcert.core.bundle.GridFacts.Outcome;
import io.gridcert.core.bundle.NetworkBookings;
import io.gridcert.core.bundle.NetworkBookings.BookedTerminal;
import io.gridcert.core.bundle.NetworkBookings.TerminalRole;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.catalog.DeviceKind;
import io.gridcert.core.device.Device;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.network.Islands;
import io.gridcert.grid.network.Listing;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The condition that what the controllers lend the network covers what its loads owe. It is about
 * one topology, one set of loads and one set of running devices. Immutable.
 */
@Internal
public final class MarginCondition {
  public static final String NAME = "margin";

  private final Map<Integer, Integer> islands = new HashMap<>();
  private final List<BookedTerminal> terminals;
  private final Map<Integer, Double> unnamed = new HashMap<>();
  private final MarginMatrix matrix;
  private final double angleRad;

  /** For any state of the grid's network, with its unnamed loads booked at their reserve. */
  public MarginCondition(GridFacts facts, NetworkModel network) {
    this(facts, network, bookings(facts).loadReserve(), NetworkModel.Bus::v);
  }

  /** With the unnamed loads as they are at other voltages, times this reserve. */
  public MarginCondition(
      GridFacts facts,
      NetworkModel network,
      double reserve,
      ToDoubleFunction<NetworkModel.Bus> voltage) {
    this.terminals = bookings(facts).terminals();
    this.angleRad = Math.toRadians(bookings(facts).portAngleDeg());
    var joined = new Islands(network.branches());
    for (NetworkModel.Bus bus : network.buses()) {
      islands.put(bus.number(), joined.of(bus.number()));
      if (hasLoad(bus)) {
        double index = loadIndex(facts.sharesAt(bus), bus, voltage.applyAsDouble(bus), angleRad);
        // A load may switch off unseen, so none is counted on to lend.
        unnamed.put(bus.number(), Math.min(0, reserve * index / facts.baseMva()));
      }
    }
    Set<Integer> occupied = new HashSet<>(unnamed.keySet());
    terminals.forEach(terminal -> occupied.add(terminal.bus()));
    matrix = new MarginMatrix(network, angleRad, bus -> !occupied.contains(bus));
  }

  /**
   * The index in MVA of a bus's unnamed load at the voltage v, whose shares are of its power at the
   * bus's solved voltage.
   */
  private static double loadIndex(ZipLoad shares, NetworkModel.Bus bus, double v, double angleRad) {
    double ratio = v / bus.v();
    double pMw = -bus.loadMw() * shares.active().at(ratio);
    double qMvar = -bus.loadMvar() * shares.reactive().at(ratio);
    return shares.index(ratio, pMw, qMvar, angleRad) / (bus.v() * bus.v());
  }

  /** Whether the grid asks for more than the paper's proof, in which nothing owes the network. */
  public static boolean isNeeded(GridFacts facts, NetworkModel network, List<Device> devices) {
    return devices.stream().anyMatch(one -> one.portAngleDeg() != null || one.isUncontrolled())
        || network.buses().stream()
            .anyMatch(bus -> hasLoad(bus) && !facts.sharesAt(bus).equals(ZipLoad.IMPEDANCE))
        || (devices.stream().anyMatch(one -> one.margin() != null)
            && devices.stream().anyMatch(MarginCondition::mayOwe));
  }

  private static boolean mayOwe(Device device) {
    return device.kind() == DeviceKind.LOAD
        && (device.margin() != null || !device.modelOn(device.baseMva()).equals(ZipLoad.IMPEDANCE));
  }

  private static boolean hasLoad(NetworkModel.Bus bus) {
    return bus.loadMw() != 0 || bus.loadMvar() != 0;
  }

  /** The outcome with the devices of these ids running, and all others out of service. */
  public Condition test(Set<String> running) {
    if (terminals.isEmpty()) {
      return new Condition(
          NAME, Outcome.UNTESTED, "The network's margin is tested by 'gridcert certify'.");
    }
    Condition adrift = adrift(running);
    if (adrift != null) {
      return adrift;
    }
    Map<Integer, Double> indices = indices(running, BookedTerminal::index);
    if (matrix.isPositiveDefinite(indices)) {
      return new Condition(
          NAME, Outcome.HOLDS, "The margins cover what the loads and the network owe.");
    }
    List<String> stopped =
        terminals.stream()
            .filter(one -> one.dispatched() && one.role() != TerminalRole.LOAD)
            .map(BookedTerminal::device)
            .filter(id -> !running.contains(id))
            .toList();
    return new Condition(
        NAME,
        Outcome.FAILS,
        "%s margins do not cover what the loads and the network owe.%s"
            .formatted(
                stopped.isEmpty() ? "The" : "Without " + Listing.of(stopped) + ", the",
                weakest(indices)));
  }

  /** Whether every booking is covered, without the cost of saying where it is not. */
  public boolean holds(Set<String> running) {
    return !terminals.isEmpty()
        && adrift(running) == null
        && matrix.isPositiveDefinite(indices(running, BookedTerminal::index));
  }

  /** The same facts with this outcome in place of any earlier one, and what it assumes. */
  public static GridFacts recorded(GridFacts facts, NetworkModel network, Condition outcome) {
    List<Condition> conditions = new ArrayList<>(facts.conditions());
    conditions.removeIf(old -> old.name().equals(NAME));
    conditions.add(outcome);
    Set<String> assumptions = new LinkedHashSet<>(facts.assumptions());
    assumptions.add(
        "The network's branches and shunts are switched as in the case that its margin was tested on.");
    if (network.buses().stream().anyMatch(MarginCondition::hasLoad)) {
      assumptions.add(
          "Loads that no device names keep their power factor, and stay within %s times their size in that case (loadReserve). A load's size is its MVA over its voltage squared."
              .formatted(
                  BigDecimal.valueOf(bookings(facts).loadReserve())
                      .stripTrailingZeros()
                      .toPlainString()));
    }
    return facts.with(conditions, List.copyOf(assumptions), network);
  }

  boolean isTurned() {
    return angleRad != 0;
  }

  /** Null unless some device runs where the network has no voltage. */
  @Nullable Condition adrift(Set<String> running) {
    List<String> adrift =
        terminals.stream()
            .filter(one -> running.contains(one.device()) && !islands.containsKey(one.bus()))
            .map(BookedTerminal::device)
            .toList();
    if (!adrift.isEmpty()) {
      return new Condition(
          NAME,
          Outcome.UNTESTED,
          "The network's margin cannot be tested, since these run at buses that the network has as dead: %s. Give a network in which they are energised."
              .formatted(Listing.of(adrift)));
    }
    return null;
  }

  MarginMatrix matrix() {
    return matrix;
  }

  /** The running terminals that stand on an energised bus. */
  List<BookedTerminal> connected(Set<String> running) {
    return terminals.stream()
        .filter(one -> running.contains(one.device()) && islands.containsKey(one.bus()))
        .toList();
  }

  int island(BookedTerminal terminal) {
    return Objects.requireNonNull(islands.get(terminal.bus()));
  }

  /** The sum at each bus. An island where no device runs is dead, and so struck out. */
  Map<Integer, Double> indices(Set<String> running, ToDoubleFunction<BookedTerminal> index) {
    Map<Integer, Double> indices = new HashMap<>(unnamed);
    Set<Integer> live = new HashSet<>();
    for (BookedTerminal terminal : connected(running)) {
      boolean fixed = terminal.role() == TerminalRole.FIXED_VOLTAGE;
      indices.merge(
          terminal.bus(),
          fixed ? Double.POSITIVE_INFINITY : index.applyAsDouble(terminal),
          Double::sum);
      live.add(island(terminal));
    }
    islands.forEach(
        (bus, island) -> {
          if (!live.contains(island)) {
            indices.put(bus, Double.POSITIVE_INFINITY);
          }
        });
    return indices;
  }

  /** A sentence with its leading space, or nothing. */
  String weakest(Map<Integer, Double> indices) {
    List<Integer> weakest = matrix.weakestBuses(indices);
    return weakest.isEmpty()
        ? ""
        : (weakest.size() == 1 ? " The weakest bus is " : " The weakest buses are ")
            + Listing.of(weakest)
            + ".";
  }

  static NetworkBookings bookings(GridFacts facts) {
    return Objects.requireNonNull(facts.bookings(), "this grid's proof books no margins");
  }
}
