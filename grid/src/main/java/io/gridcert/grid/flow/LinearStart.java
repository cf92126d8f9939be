package io.gridcert.grid.flow;

import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A start for Newton's method that needs no stored voltages, from two linear solves.
 *
 * <pre>
 * With the slack buses held and Y of the series branches alone:
 *   Y·V0 = 0              the unloaded network, which follows every tap and phase shift
 *   Y·ΔV = P/conj(V0)     the active power, which turns each bus by Im(ΔV/V0)
 * </pre>
 */
final class LinearStart {
  private LinearStart() {}

  /** Empty if the series network is singular. */
  static Optional<List<BusSchedule>> of(Admittance series, List<BusSchedule> schedule) {
    var matrix = new SparseMatrix(2 * series.size());
    series.forEach(
        (row, column, g, b) -> {
          if (schedule.get(row).kind() != BusType.SLACK) {
            matrix.addComplex(row, column, g, b);
          } else if (row == column) {
            matrix.addComplex(row, column, 1, 0);
          }
        });
    return SparseLu.factor(matrix, series.ordering()).map(lu -> started(schedule, lu));
  }

  private static List<BusSchedule> started(List<BusSchedule> schedule, SparseLu lu) {
    double[] unloaded = lu.solve(slackVoltages(schedule));
    double[] change = lu.solve(activeCurrents(schedule, unloaded));
    List<BusSchedule> started = new ArrayList<>();
    for (int i = 0; i < schedule.size(); i++) {
      BusSchedule own = schedule.get(i);
      double re = unloaded[2 * i];
      double im = unloaded[2 * i + 1];
      double turn = (change[2 * i + 1] * re - change[2 * i] * im) / (re * re + im * im);
      double v = own.kind() == BusType.PQ ? Math.hypot(re, im) : own.v();
      started.add(own.kind() == BusType.SLACK ? own : own.startingAt(v, Math.atan2(im, re) + turn));
    }
    return started;
  }

  private static double[] slackVoltages(List<BusSchedule> schedule) {
    double[] voltages = new double[2 * schedule.size()];
    for (int i = 0; i < schedule.size(); i++) {
      BusSchedule own = schedule.get(i);
      if (own.kind() == BusType.SLACK) {
        voltages[2 * i] = own.v() * Math.cos(own.angleRad());
        voltages[2 * i + 1] = own.v() * Math.sin(own.angleRad());
      }
    }
    return voltages;
  }

  /** Generation beyond the demand is meant for the losses, so the loads take it, not the slack. */
  private static double[] activeCurrents(List<BusSchedule> schedule, double[] unloaded) {
    double generation = schedule.stream().mapToDouble(BusSchedule::p).sum();
    double demand = schedule.stream().mapToDouble(own -> own.demand().mw().at(1)).sum();
    double withLosses = demand > 0 ? Math.max(1, generation / demand) : 1;
    double[] currents = new double[unloaded.length];
    for (int i = 0; i < schedule.size(); i++) {
      BusSchedule own = schedule.get(i);
      if (own.kind() != BusType.SLACK) {
        double p = own.p() - withLosses * own.demand().mw().at(1);
        double squared = Math.pow(Math.hypot(unloaded[2 * i], unloaded[2 * i + 1]), 2);
        currents[2 * i] = p * unloaded[2 * i] / squared;
        currents[2 * i + 1] = p * unloaded[2 * i + 1] / squared;
      }
    }
    return currents;
  }
}
