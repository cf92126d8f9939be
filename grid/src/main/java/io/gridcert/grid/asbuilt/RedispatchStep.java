package io.gridcert.grid.asbuilt;

import io.gridcert.grid.dynamics.GridState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Extends a plan until the weak modes' slopes promise the target. It is greedy, so that few units
 * move: the best pair of one island trades MW until one has no room, and then the next. Voltages
 * move once no pair helps.
 */
final class RedispatchStep {
  /** Slopes hold only so far, so one step moves a unit by at most this part of its rating. */
  private static final double REACH_OF_RATING = 0.25;

  /** A move that gains less damping than this is not worth an order. */
  private static final double LEAST_GAIN = 2e-5;

  private static final int MOST_MOVES = 40;

  private final RedispatchPlan plan;
  private final GridState grid;
  private final List<Integer> units;
  private final double[] movedMw;

  /** For each mode, the damping that it is still predicted to lack. */
  private final Map<ModeGradient, Double> lacking = new LinkedHashMap<>();

  /** {@code grid} is where the slopes were taken. */
  RedispatchStep(RedispatchPlan plan, GridState grid, List<ModeGradient> modes, double target) {
    this.plan = plan;
    this.grid = grid;
    units = plan.units.stream().filter(grid::runs).toList();
    movedMw = new double[plan.changeMw.length];
    modes.forEach(mode -> lacking.put(mode, target - mode.mode().damping()));
  }

  /** Whether the plan has changed. */
  boolean take() {
    int moves = 0;
    while (moves < MOST_MOVES
        && lacking.values().stream().anyMatch(lack -> lack > LEAST_GAIN)
        && (tradePower() || moveVoltage())) {
      moves++;
    }
    return moves > 0;
  }

  private boolean tradePower() {
    double[] slopes = new double[movedMw.length];
    units.forEach(unit -> slopes[unit] = weighed(mode -> mode.perMw(unit)));
    Map<Integer, Integer> bestUp = new HashMap<>();
    Map<Integer, Integer> bestDown = new HashMap<>();
    for (int unit : units) {
      int island = grid.islandOf(grid.model().busOf(unit));
      if (roomMw(unit, 1) > 0) {
        bestUp.merge(island, unit, (first, next) -> slopes[next] > slopes[first] ? next : first);
      }
      if (roomMw(unit, -1) > 0) {
        bestDown.merge(island, unit, (first, next) -> slopes[next] < slopes[first] ? next : first);
      }
    }
    for (Map.Entry<Integer, Integer> island : bestUp.entrySet()) {
      int up = island.getValue();
      int down = bestDown.getOrDefault(island.getKey(), up);
      double mw =
          apply(
              mode -> mode.perMw(up) - mode.perMw(down), Math.min(roomMw(up, 1), roomMw(down, -1)));
      if (mw > 0) {
        plan.changeMw[up] += mw;
        plan.changeMw[down] -= mw;
        movedMw[up] += mw;
        movedMw[down] -= mw;
        return true;
      }
    }
    return false;
  }

  private boolean moveVoltage() {
    ToDoubleFunction<Integer> slope = unit -> weighed(mode -> mode.gradient().perVoltage(unit));
    Optional<Integer> best =
        units.stream()
            .max(
                Comparator.comparingDouble(
                    unit ->
                        Math.abs(slope.applyAsDouble(unit))
                            * plan.roomV(unit, slope.applyAsDouble(unit) > 0 ? 1 : -1)));
    if (best.isEmpty()) {
      return false;
    }
    int unit = best.get();
    double sign = slope.applyAsDouble(unit) > 0 ? 1 : -1;
    double change = apply(mode -> sign * mode.gradient().perVoltage(unit), plan.roomV(unit, sign));
    plan.changeV[grid.model().busOf(unit)] += sign * change;
    return change > 0;
  }

  /**
   * Goes as far along these slopes as lessens the sum of squares of what is lacking. Returns how
   * far.
   */
  private double apply(ToDoubleFunction<ModeGradient> slope, double room) {
    double curvature =
        lacking.entrySet().stream()
            .filter(mode -> mode.getValue() > 0 || slope.applyAsDouble(mode.getKey()) < 0)
            .mapToDouble(mode -> Math.pow(slope.applyAsDouble(mode.getKey()), 2))
            .sum();
    double amount = Math.min(room, weighed(slope) / curvature);
    if (!(amount > 0 && amount * Math.sqrt(curvature) >= LEAST_GAIN)) {
      return 0;
    }
    lacking.replaceAll((mode, lack) -> lack - amount * slope.applyAsDouble(mode));
    return amount;
  }

  private double weighed(ToDoubleFunction<ModeGradient> slope) {
    return lacking.entrySet().stream()
        .mapToDouble(mode -> Math.max(0, mode.getValue()) * slope.applyAsDouble(mode.getKey()))
        .sum();
  }

  /** Less than a hundredth of the rating, or than 1 MW of a large unit's, counts as none. */
  private double roomMw(int unit, double sign) {
    double rating = grid.model().devices().get(unit).ratingMva();
    double reach =
        grid.model().states(unit) == 0 ? Double.POSITIVE_INFINITY : REACH_OF_RATING * rating;
    double room = Math.min(plan.roomMw(unit, sign), reach - sign * movedMw[unit]);
    return room < Math.min(1, 0.01 * rating) ? 0 : room;
  }
}
