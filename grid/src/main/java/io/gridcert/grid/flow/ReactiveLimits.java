package io.gridcert.grid.flow;

import io.gridcert.grid.flow.BusSchedule.BusType;
import java.util.ArrayList;
import java.util.List;

/**
 * Moves buses between holding their voltage and sitting at a reactive limit. A bus at its upper
 * limit whose voltage has risen past its set-point can hold it again, and likewise at the lower.
 */
final class ReactiveLimits {
  private static final double TOLERANCE = 1e-7;

  /** A bus that keeps changing sides stays at its limit after this many returns. */
  private static final int MOST_RETURNS = 4;

  private final List<BusSchedule> unlimited;
  private final List<BusGeneration> plants;
  private final double baseMva;

  /** +1 at the upper limit, −1 at the lower, 0 while the voltage is held. */
  private final int[] sides;

  private final int[] returns;

  ReactiveLimits(List<BusSchedule> unlimited, List<BusGeneration> plants, double baseMva) {
    this.unlimited = unlimited;
    this.plants = plants;
    this.baseMva = baseMva;
    sides = new int[unlimited.size()];
    returns = new int[unlimited.size()];
  }

  /** Whether any bus changed sides, so that the flow must be solved again. */
  boolean update(PowerFlowIterate solved) {
    boolean changed = false;
    for (int i = 0; i < sides.length; i++) {
      int side = unlimited.get(i).kind() == BusType.PV ? sideAfter(solved, i) : 0;
      if (side != sides[i]) {
        returns[i] += side == 0 ? 1 : 0;
        sides[i] = side;
        changed = true;
      }
    }
    return changed;
  }

  List<BusSchedule> scheduleFrom(PowerFlowIterate solved) {
    List<BusSchedule> next = new ArrayList<>();
    for (int i = 0; i < sides.length; i++) {
      BusSchedule own = unlimited.get(i);
      BusType kind = sides[i] == 0 ? own.kind() : BusType.PQ;
      double q = sides[i] == 0 ? own.q() : limit(i, sides[i]);
      double v = kind == BusType.PQ ? solved.v(i) : own.v();
      next.add(new BusSchedule(kind, own.p(), q, v, solved.angleRad(i), own.demand()));
    }
    return next;
  }

  private int sideAfter(PowerFlowIterate solved, int bus) {
    if (sides[bus] == 0) {
      if (solved.q(bus) > limit(bus, 1) + TOLERANCE) {
        return 1;
      }
      return solved.q(bus) < limit(bus, -1) - TOLERANCE ? -1 : 0;
    }
    boolean hasRange = limit(bus, 1) > limit(bus, -1);
    boolean pastSetPoint = sides[bus] * (solved.v(bus) - unlimited.get(bus).v()) > TOLERANCE;
    return hasRange && pastSetPoint && returns[bus] < MOST_RETURNS ? 0 : sides[bus];
  }

  private double limit(int bus, int side) {
    return (side > 0 ? plants.get(bus).qMaxMvar() : plants.get(bus).qMinMvar()) / baseMva;
  }
}
