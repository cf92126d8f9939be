package io.gridcert.grid.asbuilt;

import io.gridcert.core.device.Device;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.asbuilt.DampingAdvice.UnitMove;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.HeldDispatch;
import io.gridcert.grid.network.UnitLimits;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Changes to the units' P and V orders, with the room that their limits leave for more. */
final class RedispatchPlan {
  private static final double LOWEST_V = 0.95;
  private static final double HIGHEST_V = 1.05;
  private static final double MOST_CHANGE_OF_V = 0.03;
  private static final double ROUNDING_MVAR = 1e-3;
  private static final double HEADROOM_OF_RATING = 0.01;
  private static final int MOST_FLOWS = 12;
  private static final double INFINITE_BUS_MVA = 1e6;

  /** The running sources, by their places in the model. */
  final List<Integer> units;

  /** By device. */
  final double[] changeMw;

  /** By bus, since the units of a bus hold one voltage. */
  final double[] changeV;

  private final GridState grid;
  private final List<PhasorPoint> start;
  private final List<UnitLimits> limits;

  RedispatchPlan(GridState grid, Map<String, UnitLimits> known) {
    this.grid = grid;
    start = grid.terminals();
    List<Device> devices = grid.model().devices();
    units =
        IntStream.range(0, start.size())
            .filter(i -> grid.runs(i) && grid.model().isSource(i))
            .boxed()
            .toList();
    limits =
        IntStream.range(0, start.size())
            .mapToObj(i -> limitsOf(i, known.get(devices.get(i).id())))
            .toList();
    changeMw = new double[start.size()];
    changeV = new double[grid.network().buses().size()];
  }

  /** How many more MW a unit can go up, with a sign of 1, or down, with −1. */
  double roomMw(int unit, double sign) {
    double now = start.get(unit).pMw() + changeMw[unit];
    return sign > 0 ? limits.get(unit).pMaxMw() - now : now - limits.get(unit).pMinMw();
  }

  /** The same for its voltage. An infinite bus takes no such order. */
  double roomV(int unit, double sign) {
    double v = start.get(unit).v();
    double reach = Math.min(MOST_CHANGE_OF_V, Math.max(0, sign > 0 ? HIGHEST_V - v : v - LOWEST_V));
    return grid.model().states(unit) == 0 ? 0 : reach - sign * changeV[grid.model().busOf(unit)];
  }

  /**
   * The grid with these orders. A bus whose units run out of reactive power lets its voltage go.
   * Empty if no flow is found in which every unit is within its limits.
   */
  Optional<GridState> solve() {
    List<PhasorPoint> orders = new ArrayList<>(start);
    for (int unit : units) {
      PhasorPoint at = start.get(unit);
      orders.set(
          unit,
          new PhasorPoint(
              at.v() + changeV[grid.model().busOf(unit)],
              at.angleDeg(),
              at.pMw() + changeMw[unit],
              at.qMvar()));
    }
    Collection<List<Integer>> plants =
        units.stream().collect(Collectors.groupingBy(grid.model()::busOf)).values();
    Set<Integer> limited = new HashSet<>();
    for (int flows = 0; flows < MOST_FLOWS; flows++) {
      Optional<GridState> solved = HeldDispatch.solve(grid, orders, limited);
      if (solved.isEmpty()) {
        return solved;
      }
      List<PhasorPoint> found = solved.get().terminals();
      List<List<Integer>> beyond =
          plants.stream()
              .filter(
                  plant -> plant.stream().anyMatch(unit -> isBeyond(unit, found.get(unit).qMvar())))
              .toList();
      if (beyond.isEmpty()) {
        return solved.filter(
            state -> units.stream().allMatch(unit -> hasPowerFor(unit, found.get(unit).pMw())));
      }
      beyond.forEach(plant -> shareReactivePower(plant, found, orders, limited));
    }
    return Optional.empty();
  }

  /**
   * Largest first. A voltage is the one that was reached, which a reactive limit may have held
   * back.
   */
  List<UnitMove> moves(GridState solved) {
    return units.stream()
        .filter(unit -> changeMw[unit] != 0 || changeV[grid.model().busOf(unit)] != 0)
        .sorted(Comparator.comparingDouble(unit -> -Math.abs(changeMw[unit])))
        .map(
            unit -> {
              PhasorPoint at = start.get(unit);
              double toV =
                  changeV[grid.model().busOf(unit)] == 0 ? at.v() : solved.terminal(unit).v();
              return new UnitMove(
                  grid.model().devices().get(unit).id(),
                  at.pMw(),
                  at.pMw() + changeMw[unit],
                  at.v(),
                  toV);
            })
        .toList();
  }

  /**
   * Puts a bus's units at one fraction of their ranges, and at its end if the range is too small.
   */
  private void shareReactivePower(
      List<Integer> plant,
      List<PhasorPoint> found,
      List<PhasorPoint> orders,
      Set<Integer> limited) {
    double above =
        plant.stream()
            .mapToDouble(unit -> found.get(unit).qMvar() - limits.get(unit).qMinMvar())
            .sum();
    double range =
        plant.stream()
            .mapToDouble(unit -> limits.get(unit).qMaxMvar() - limits.get(unit).qMinMvar())
            .sum();
    if (above < 0 || above > range) {
      limited.add(grid.model().busOf(plant.get(0)));
    }
    double fraction = range > 0 ? Math.max(0, Math.min(1, above / range)) : 0;
    for (int unit : plant) {
      UnitLimits own = limits.get(unit);
      PhasorPoint order = orders.get(unit);
      orders.set(
          unit,
          new PhasorPoint(
              order.v(),
              order.angleDeg(),
              order.pMw(),
              own.qMinMvar() + fraction * (own.qMaxMvar() - own.qMinMvar())));
    }
  }

  private boolean isBeyond(int unit, double qMvar) {
    return qMvar > limits.get(unit).qMaxMvar() + ROUNDING_MVAR
        || qMvar < limits.get(unit).qMinMvar() - ROUNDING_MVAR;
  }

  /** The unit that closes the balance also supplies the change in losses. */
  private boolean hasPowerFor(int unit, double pMw) {
    double slack = 0.01 * grid.model().devices().get(unit).ratingMva();
    return pMw <= limits.get(unit).pMaxMw() + slack && pMw >= limits.get(unit).pMinMw() - slack;
  }

  /**
   * The network file's limits, within the rating. Without any, P runs from 0. A unit that is beyond
   * a limit already may stay there, and goes no further.
   */
  private UnitLimits limitsOf(int device, @Nullable UnitLimits known) {
    PhasorPoint at = start.get(device);
    double rating =
        grid.model().states(device) == 0
            ? INFINITE_BUS_MVA
            : grid.model().devices().get(device).ratingMva();
    UnitLimits given =
        known == null ? new UnitLimits(Double.NEGATIVE_INFINITY, rating, -rating, rating) : known;
    // Files write a large negative number where they have no least P.
    double leastMw =
        given.pMinMw() >= -rating ? given.pMinMw() : grid.model().states(device) == 0 ? -rating : 0;
    return new UnitLimits(
        shortOfControlLimits(device, Math.min(at.pMw(), leastMw)),
        shortOfControlLimits(device, Math.max(at.pMw(), Math.min(given.pMaxMw(), rating))),
        Math.min(at.qMvar(), Math.max(given.qMinMvar(), -rating)),
        Math.max(at.qMvar(), Math.min(given.qMaxMvar(), rating)));
  }

  /**
   * The P nearest to this one that leaves the unit's controls some headroom. At its limit a
   * governor is stuck, and the damping that it gave is lost at a stroke, which no slope foretells.
   */
  private double shortOfControlLimits(int device, double farthestMw) {
    PhasorPoint at = start.get(device);
    if (!grid.runs(device) || !grid.model().isSource(device) || grid.model().states(device) == 0) {
      return farthestMw;
    }
    List<String> already = grid.limitsReached(device);
    double headroom =
        Math.copySign(
            HEADROOM_OF_RATING * grid.model().devices().get(device).ratingMva(),
            farthestMw - at.pMw());
    DoublePredicate isFree =
        pMw ->
            already.containsAll(
                grid.limitsReached(device, new PhasorPoint(at.v(), 0, pMw + headroom, at.qMvar())));
    if (isFree.test(farthestMw)) {
      return farthestMw;
    }
    double free = at.pMw();
    double stuck = farthestMw;
    for (int halvings = 0; halvings < 12; halvings++) {
      double middle = (free + stuck) / 2;
      if (isFree.test(middle)) {
        free = middle;
      } else {
        stuck = middle;
      }
    }
    return free;
  }
}
