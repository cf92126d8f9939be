package io.gridcert.grid.flow;

import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.sparse.SparseLu;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Newton's method on the power flow equations, with steps shortened until the mismatch falls. */
final class Newton {
  private static final int MOST_STEPS = 40;
  private static final int MOST_HALVINGS = 10;

  /** Longer steps can leap to a solution at low voltage, which no grid runs at. */
  private static final double LONGEST_VOLTAGE_STEP = 0.3;

  private Newton() {}

  /**
   * Solves for one schedule a row of Y. Each island needs a slack bus.
   *
   * @return the solution, or else the nearest point found: ask {@link PowerFlowIterate#converged}
   */
  static PowerFlowIterate solve(Admittance y, List<BusSchedule> schedule) {
    double[] start = new double[2 * y.size()];
    Arrays.setAll(
        start, i -> i % 2 == 0 ? schedule.get(i / 2).angleRad() : schedule.get(i / 2).v());
    var point = new PowerFlowIterate(y, List.copyOf(schedule), start);
    for (int step = 0; step < MOST_STEPS && !point.converged(); step++) {
      Optional<PowerFlowIterate> next = improved(y, point);
      if (next.isEmpty()) {
        break;
      }
      point = next.get();
    }
    return point;
  }

  private static Optional<PowerFlowIterate> improved(Admittance y, PowerFlowIterate point) {
    double[] shortfall = new double[2 * y.size()];
    Arrays.setAll(shortfall, i -> -point.residual(i));
    return SparseLu.factor(point.jacobian(), y.ordering())
        .flatMap(lu -> along(point, lu.solve(shortfall)));
  }

  private static Optional<PowerFlowIterate> along(PowerFlowIterate point, double[] direction) {
    double length = 1;
    for (int i = 1; i < direction.length; i += 2) {
      length = Math.min(length, LONGEST_VOLTAGE_STEP * point.v(i / 2) / Math.abs(direction[i]));
    }
    double before = point.squaredMismatch();
    for (int i = 0; i <= MOST_HALVINGS; i++, length /= 2) {
      PowerFlowIterate trial = point.moved(direction, length);
      if (trial.squaredMismatch() < before) {
        return Optional.of(trial);
      }
    }
    return Optional.empty();
  }
}
