package io.gridcert.grid.flow;

import io.gridcert.grid.network.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The running units of one bus, which act as one in the power flow. */
record BusGeneration(List<Unit> units) {
  static final BusGeneration NONE = new BusGeneration(List.of());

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

  /** The bus that the plant at this one regulates. The last unit that regulates decides. */
  Unit.RegulatedBus regulated(int ownBus) {
    return units.stream()
        .map(Unit::regulation)
        .filter(Objects::nonNull)
        .reduce((earlier, later) -> later)
        .map(Unit.Regulation::regulated)
        .orElseGet(() -> new Unit.RegulatedBus(ownBus, setPoint(1), 100));
  }

  /** What its fixed injections give. */
  double fixedMvar() {
    return sum(each(unit -> unit.regulation() == null ? unit.qMvar() : 0));
  }

  double pMw() {
    return sum(each(Unit::pMw));
  }

  double qMvar() {
    return sum(each(Unit::qMvar));
  }

  double qMinMvar() {
    return sum(each(BusGeneration::lowest));
  }

  double qMaxMvar() {
    return sum(each(BusGeneration::highest));
  }

  /**
   * Each unit keeps its own P, and takes a share by size of what the bus gives beyond their sum.
   */
  double[] dividedMw(double busMw) {
    return spread(each(Unit::pMw), busMw, regulatingSizes());
  }

  /** As for P, but a unit with no reactive range takes a share only if none has a range. */
  double[] dividedMvar(double busMvar) {
    double[] weights = sizes(unit -> highest(unit) > lowest(unit));
    return spread(each(Unit::qMvar), busMvar, sum(weights) > 0 ? weights : regulatingSizes());
  }

  /** As {@link #dividedMvar}, but what would take a unit past its limit goes to those with room. */
  double[] dividedWithinLimits(double busMvar) {
    double[] q = dividedMvar(busMvar);
    Arrays.setAll(q, i -> Math.max(lowest(units.get(i)), Math.min(highest(units.get(i)), q[i])));
    double rest = busMvar - sum(q);
    double[] limits = each(rest > 0 ? BusGeneration::highest : BusGeneration::lowest);
    double[] room = new double[q.length];
    Arrays.setAll(room, i -> Math.min(Math.abs(rest), Math.abs(limits[i] - q[i])));
    return spread(q, busMvar, sum(room) > 0 ? room : regulatingSizes());
  }

  private static double[] spread(double[] own, double total, double[] weights) {
    double perWeight = (total - sum(own)) / sum(weights);
    double[] result = new double[own.length];
    Arrays.setAll(result, i -> own[i] + perWeight * weights[i]);
    return result;
  }

  /** Fixed injections count only at a slack bus that has nothing else. */
  private double[] regulatingSizes() {
    return sizes(regulates() ? unit -> unit.regulation() != null : unit -> true);
  }

  private double[] sizes(Predicate<Unit> counted) {
    return each(unit -> counted.test(unit) ? unit.nameplate().baseMva() : 0);
  }

  private double[] each(ToDoubleFunction<Unit> part) {
    return units.stream().mapToDouble(part).toArray();
  }

  private static double sum(double[] parts) {
    return Arrays.stream(parts).sum();
  }

  private static double lowest(Unit unit) {
    return unit.regulation() == null ? unit.qMvar() : unit.regulation().qMinMvar();
  }

  private static double highest(Unit unit) {
    return unit.regulation() == null ? unit.qMvar() : unit.regulation().qMaxMvar();
  }
}
