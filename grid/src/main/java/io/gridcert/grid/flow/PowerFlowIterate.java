package io.gridcert.grid.flow;

import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.List;

/**
 * Bus voltages, with the power that they call for. Everything is in per unit, by bus index.
 *
 * <pre>
 * S = V·conj(Y·V). With s = Vi·conj(Yik·Vk), the part of Si that entry (i, k) gives:
 *   ∂Si/∂θk = −j·s + [i = k]·j·Si         ∂Si/∂|Vk| = s/|Vk| + [i = k]·Si/|Vi|
 * </pre>
 *
 * Each residual is a power mismatch over |V|. The mismatch alone would also vanish at |V| = 0 on a
 * bus with no injection, and Newton's method does find such false solutions.
 *
 * <p>Bus i has the unknowns θ at 2i and |V| at 2i + 1, and the equations P and Q in the same
 * places.
 */
final class PowerFlowIterate {
  private static final double TOLERANCE = 1e-10;

  /** A bus behind a tiny impedance cannot balance more finely than its admittance rounds. */
  private static final double ROUNDING = 1e-14;

  private final Admittance y;
  private final List<BusSchedule> schedule;
  private final double[] polar;
  private final double[] cartesian;
  private final double[] power;

  PowerFlowIterate(Admittance y, List<BusSchedule> schedule, double[] polar) {
    this.y = y;
    this.schedule = schedule;
    this.polar = polar;
    cartesian = new double[polar.length];
    for (int i = 0; i < y.size(); i++) {
      cartesian[2 * i] = polar[2 * i + 1] * Math.cos(polar[2 * i]);
      cartesian[2 * i + 1] = polar[2 * i + 1] * Math.sin(polar[2 * i]);
    }
    double[] current = y.currents(cartesian);
    power = new double[polar.length];
    for (int i = 0; i < polar.length; i += 2) {
      power[i] = cartesian[i] * current[i] + cartesian[i + 1] * current[i + 1];
      power[i + 1] = cartesian[i + 1] * current[i] - cartesian[i] * current[i + 1];
    }
  }

  double v(int bus) {
    return polar[2 * bus + 1];
  }

  double angleRad(int bus) {
    return polar[2 * bus];
  }

  /** What the devices at a bus must inject, for the network and for the bus's demand. */
  double p(int bus) {
    return power[2 * bus] + schedule.get(bus).demand().mw().at(v(bus));
  }

  double q(int bus) {
    return power[2 * bus + 1] + schedule.get(bus).demand().mvar().at(v(bus));
  }

  /** Whether every bus is in balance. NaN never is. */
  boolean converged() {
    for (int i = 0; i < y.size(); i++) {
      if (!(v(i) > 0 && mismatch(i) / v(i) <= TOLERANCE + ROUNDING * y.selfAdmittance(i))) {
        return false;
      }
    }
    return true;
  }

  /** The apparent power by which a bus is out of balance. */
  double mismatch(int bus) {
    double p = residual(2 * bus);
    double q = residual(2 * bus + 1);
    return Math.sqrt(p * p + q * q) * v(bus);
  }

  double squaredMismatch() {
    double sum = 0;
    for (int i = 0; i < polar.length; i++) {
      sum += residual(i) * residual(i);
    }
    return sum;
  }

  double residual(int equation) {
    int bus = equation / 2;
    if (isHeld(equation)) {
      return 0;
    }
    BusSchedule wanted = schedule.get(bus);
    return (equation % 2 == 0 ? p(bus) - wanted.p() : q(bus) - wanted.q()) / v(bus);
  }

  PowerFlowIterate moved(double[] direction, double length) {
    double[] next = polar.clone();
    for (int i = 0; i < next.length; i++) {
      next[i] += length * direction[i];
    }
    return new PowerFlowIterate(y, schedule, next);
  }

  /** A held unknown keeps its place, with a 1 on the diagonal, so that one ordering always fits. */
  SparseMatrix jacobian() {
    var jacobian = new SparseMatrix(polar.length);
    y.forEach(
        (i, k, g, b) -> {
          double currentRe = g * cartesian[2 * k] - b * cartesian[2 * k + 1];
          double currentIm = b * cartesian[2 * k] + g * cartesian[2 * k + 1];
          double p = cartesian[2 * i] * currentRe + cartesian[2 * i + 1] * currentIm;
          double q = cartesian[2 * i + 1] * currentRe - cartesian[2 * i] * currentIm;
          addFree(jacobian, 2 * i, 2 * k, q);
          addFree(jacobian, 2 * i + 1, 2 * k, -p);
          addFree(jacobian, 2 * i, 2 * k + 1, p / v(k));
          addFree(jacobian, 2 * i + 1, 2 * k + 1, q / v(k));
        });
    for (int i = 0; i < y.size(); i++) {
      var demand = schedule.get(i).demand();
      addFree(jacobian, 2 * i, 2 * i, -power[2 * i + 1]);
      addFree(jacobian, 2 * i + 1, 2 * i, power[2 * i]);
      addFree(
          jacobian,
          2 * i,
          2 * i + 1,
          power[2 * i] / v(i) + demand.mw().slope(v(i)) - residual(2 * i));
      addFree(
          jacobian,
          2 * i + 1,
          2 * i + 1,
          power[2 * i + 1] / v(i) + demand.mvar().slope(v(i)) - residual(2 * i + 1));
    }
    for (int unknown = 0; unknown < polar.length; unknown++) {
      if (isHeld(unknown)) {
        jacobian.add(unknown, unknown, 1);
      }
    }
    return jacobian;
  }

  private void addFree(SparseMatrix jacobian, int equation, int unknown, double value) {
    if (!isHeld(equation) && !isHeld(unknown)) {
      jacobian.add(equation, unknown, value / v(equation / 2));
    }
  }

  private boolean isHeld(int unknown) {
    BusType kind = schedule.get(unknown / 2).kind();
    return kind == BusType.SLACK || (kind == BusType.PV && unknown % 2 == 1);
  }
}
