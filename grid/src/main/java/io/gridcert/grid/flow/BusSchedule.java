package io.gridcert.grid.flow;

import io.gridcert.grid.network.Demand;

/**
 * What the power flow holds at one bus, in per unit.
 *
 * @param p injected by devices; not read at a slack bus
 * @param q injected by devices; read only at a PQ bus
 * @param v held, or where the search starts; so is angleRad
 * @param demand in per unit here
 */
record BusSchedule(BusType kind, double p, double q, double v, double angleRad, Demand demand) {
  /** The two quantities that are given. */
  enum BusType {
    PQ,
    PV,
    SLACK
  }

  BusSchedule startingAt(double otherV, double otherAngleRad) {
    return new BusSchedule(kind, p, q, otherV, otherAngleRad, demand);
  }
}
