package io.gridcert.grid.flow;

import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.flow.BusSchedule.ReactiveShare;
import java.util.ArrayList;
import java.util.List;

/**
 * The plants that hold one bus's voltage, and which of them sit at a reactive limit. The others
 * share the Q by their weights. A plant leaves its limit when its share would lie within it again,
 * or, with all at their limits, when the voltage has crossed the set-point.
 */
final class VoltageControl {
  private static final double TOLERANCE = 1e-7;

  /** A plant that keeps changing sides stays at its limit after this many returns. */
  private static final int MOST_RETURNS = 4;

  private final int regulated;
  private final double setPoint;
  private final List<RegulatingPlant> plants;

  /** +1 at the upper limit, −1 at the lower, 0 while the plant regulates. */
  private final int[] sides;

  private final int[] returns;

  /**
   * In per unit, by bus index.
   *
   * @param fixedQ of its units that do not regulate; the limits include it
   */
  record RegulatingPlant(int bus, double weight, double fixedQ, double qMin, double qMax) {
    double limit(int side) {
      return side > 0 ? qMax : qMin;
    }
  }

  VoltageControl(int regulated, double setPoint, List<RegulatingPlant> plants) {
    this.regulated = regulated;
    this.setPoint = setPoint;
    this.plants = plants;
    sides = new int[plants.size()];
    returns = new int[plants.size()];
  }

  /** Whether any plant changed sides, so that the flow must be solved again. */
  boolean update(PowerFlowIterate solved) {
    double level = level(solved);
    boolean changed = false;
    for (int i = 0; i < sides.length; i++) {
      int side = sideAfter(solved, i, level);
      if (side != sides[i]) {
        returns[i] += side == 0 ? 1 : 0;
        sides[i] = side;
        changed = true;
      }
    }
    return changed;
  }

  /** Writes its part into a schedule in which its buses are PQ buses, starting from a solution. */
  void addTo(List<BusSchedule> schedule, PowerFlowIterate start) {
    List<Integer> free = free();
    boolean local = free.size() == 1 && plants.get(free.get(0)).bus == regulated;
    double level = level(start);
    for (int i = 0; i < sides.length; i++) {
      RegulatingPlant plant = plants.get(i);
      BusSchedule own = schedule.get(plant.bus);
      double q = sides[i] == 0 ? plant.fixedQ + plant.weight * level : plant.limit(sides[i]);
      ReactiveShare share =
          sides[i] == 0 && !local ? new ReactiveShare(regulated, plant.weight) : null;
      schedule.set(
          plant.bus,
          new BusSchedule(
              own.kind(), own.p(), q, own.v(), own.angleRad(), own.demand(), null, share));
    }
    if (!free.isEmpty()) {
      BusSchedule own = schedule.get(regulated);
      schedule.set(
          regulated,
          new BusSchedule(
              local ? BusType.PV : BusType.PQV,
              own.p(),
              own.q(),
              setPoint,
              own.angleRad(),
              own.demand(),
              null,
              own.share()));
    }
  }

  private List<Integer> free() {
    List<Integer> free = new ArrayList<>();
    for (int i = 0; i < sides.length; i++) {
      if (sides[i] == 0) {
        free.add(i);
      }
    }
    return free;
  }

  /** The Q for each unit of weight among the plants that regulate; NaN if none does. */
  private double level(PowerFlowIterate solved) {
    double q = 0;
    double weight = 0;
    for (int i : free()) {
      q += solved.q(plants.get(i).bus) - plants.get(i).fixedQ;
      weight += plants.get(i).weight;
    }
    return q / weight;
  }

  private int sideAfter(PowerFlowIterate solved, int i, double level) {
    RegulatingPlant plant = plants.get(i);
    if (sides[i] == 0) {
      double q = solved.q(plant.bus);
      return q > plant.qMax + TOLERANCE ? 1 : q < plant.qMin - TOLERANCE ? -1 : 0;
    }
    double relief =
        Double.isNaN(level)
            ? solved.v(regulated) - setPoint
            : plant.limit(sides[i]) - plant.fixedQ - plant.weight * level;
    return plant.qMax > plant.qMin && sides[i] * relief > TOLERANCE && returns[i] < MOST_RETURNS
        ? 0
        : sides[i];
  }
}
