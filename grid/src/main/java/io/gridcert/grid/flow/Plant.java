package io.gridcert.grid.flow;

import io.gridcert.grid.network.Unit;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The running units of one bus, which act as one in the power flow. */
record Plant(List<Unit> units) {
  static final Plant NONE = new Plant(List.of());

  boolean regulates() {
    return units.stream().anyMatch(unit -> unit.regulation() != null);
  }

  /** Where units disagree, the last one's set-point holds, as in MATPOWER. */
  double setPoint(double otherwise) {
    return units.stream()
        .map(Unit::regulation)
        .filter(Objects::nonNull)
        .map(Unit.Regulation::v)
        .reduce(otherwise, (earlier, later) -> later);
  }

  double pMw() {
    return sum(Unit::pMw);
  }

  double qMvar() {
    return sum(Unit::qMvar);
  }

  double qMinMvar() {
    return sum(Plant::lowest);
  }

  double qMaxMvar() {
    return sum(Plant::highest);
  }

  /** A unit keeps its own P, and takes its share of what the bus gives beyond the file's total. */
  double pMwOf(Unit unit, double busMw) {
    return unit.pMw() + (busMw - pMw()) * share(unit, u -> u.regulation() == null ? 0 : size(u));
  }

  /** As for P, but a unit with no reactive range takes a share only if none has a range. */
  double qMvarOf(Unit unit, double busMvar) {
    boolean anyRange = units.stream().anyMatch(Plant::hasRange);
    return unit.qMvar()
        + (busMvar - qMvar())
            * share(unit, u -> (anyRange ? hasRange(u) : u.regulation() != null) ? size(u) : 0);
  }

  /** As {@link #qMvarOf}, but what would take a unit past its limit goes to those with room. */
  double limitedQMvarOf(Unit unit, double busMvar) {
    ToDoubleFunction<Unit> clamped =
        u -> Math.max(lowest(u), Math.min(highest(u), qMvarOf(u, busMvar)));
    double rest = busMvar - sum(clamped);
    ToDoubleFunction<Unit> room =
        u ->
            Math.min(
                Math.abs(rest),
                Math.abs((rest > 0 ? highest(u) : lowest(u)) - clamped.applyAsDouble(u)));
    return clamped.applyAsDouble(unit) + rest * share(unit, room);
  }

  private double share(Unit unit, ToDoubleFunction<Unit> weight) {
    double total = sum(weight);
    return total > 0 ? weight.applyAsDouble(unit) / total : size(unit) / sum(Plant::size);
  }

  private double sum(ToDoubleFunction<Unit> part) {
    double total = 0;
    for (Unit unit : units) {
      total += part.applyAsDouble(unit);
    }
    return total;
  }

  private static double size(Unit unit) {
    return unit.nameplate().baseMva();
  }

  private static boolean hasRange(Unit unit) {
    return highest(unit) > lowest(unit);
  }

  private static double lowest(Unit unit) {
    return unit.regulation() == null ? unit.qMvar() : unit.regulation().qMinMvar();
  }

  private static double highest(Unit unit) {
    return unit.regulation() == null ? unit.qMvar() : unit.regulation().qMaxMvar();
  }
}
