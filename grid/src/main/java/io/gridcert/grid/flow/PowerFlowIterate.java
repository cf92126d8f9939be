package io.gridcert.grid.flow;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.flow.BusSchedule.BalancingLoad;
import io.gridcert.grid.flow.BusSchedule.BusType;
import io.gridcert.grid.flow.BusSchedule.ReactiveShare;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.newton.JacobianEntries;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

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
 * places. Each distributed slack adds its factor as an unknown after those, and its reference bus's
 * P as the equation. Each PQV bus then adds the factor on its plants' shares, and its own Q.
 */
@Internal
public final class PowerFlowIterate {
  private static final double TOLERANCE = 1e-10;

  /** A bus behind a tiny impedance cannot balance more finely than its admittance rounds. */
  private static final double ROUNDING = 1e-14;

  private final Admittance y;
  private final List<BusSchedule> schedule;
  private final double[] polar;
  private final double[] cartesian;
  private final double[] power;

  /** The reference buses of the distributed slacks, in ascending order. */
  private final int[] references;

  /** The PQV buses, in ascending order. */
  private final int[] regulated;

  /** Any factor that {@code unknowns} leaves out is 0. */
  PowerFlowIterate(Admittance y, List<BusSchedule> schedule, double[] unknowns) {
    references =
        IntStream.range(0, y.size())
            .filter(
                i -> schedule.get(i).kind() == BusType.SLACK && schedule.get(i).balancing() != null)
            .toArray();
    regulated =
        IntStream.range(0, y.size()).filter(i -> schedule.get(i).kind() == BusType.PQV).toArray();
    this.y = y;
    this.schedule = schedule;
    polar = Arrays.copyOf(unknowns, 2 * y.size() + references.length + regulated.length);
    cartesian = new double[2 * y.size()];
    for (int i = 0; i < y.size(); i++) {
      cartesian[2 * i] = polar[2 * i + 1] * Math.cos(polar[2 * i]);
      cartesian[2 * i + 1] = polar[2 * i + 1] * Math.sin(polar[2 * i]);
    }
    double[] current = y.currents(cartesian);
    power = new double[cartesian.length];
    for (int i = 0; i < power.length; i += 2) {
      power[i] = cartesian[i] * current[i] + cartesian[i + 1] * current[i + 1];
      power[i + 1] = cartesian[i + 1] * current[i] - cartesian[i] * current[i + 1];
    }
  }

  double[] unknowns() {
    return polar;
  }

  public double v(int bus) {
    return polar[2 * bus + 1];
  }

  public double angleRad(int bus) {
    return polar[2 * bus];
  }

  /** The factor on a bus's balancing load; 0 if it has none. */
  public double balancingFactor(int bus) {
    BalancingLoad load = schedule.get(bus).balancing();
    return load == null ? 0 : polar[factorOf(load)];
  }

  /** What the devices at a bus must inject, for the network and for the bus's demand. */
  double p(int bus) {
    return power[2 * bus] + demand(bus).mw().at(v(bus));
  }

  double q(int bus) {
    return power[2 * bus + 1] + demand(bus).mvar().at(v(bus));
  }

  /** Whether every bus is in balance. NaN never is. */
  public boolean converged() {
    for (int i = 0; i < y.size(); i++) {
      if (!(v(i) > 0 && mismatch(i) / v(i) <= TOLERANCE + ROUNDING * y.selfAdmittance(i))) {
        return false;
      }
    }
    return true;
  }

  /** The apparent power by which a bus is out of balance. */
  double mismatch(int bus) {
    double p = residual(activeRow(bus));
    double q = residual(reactiveRow(bus));
    return Math.sqrt(p * p + q * q) * v(bus);
  }

  double squaredMismatch() {
    return PowerFlowEquations.squaredSum(residuals());
  }

  double[] residuals() {
    double[] residuals = new double[polar.length];
    Arrays.setAll(residuals, this::residual);
    return residuals;
  }

  double residual(int equation) {
    if (isHeld(equation)) {
      return 0;
    }
    int bus = busOf(equation);
    BusSchedule wanted = schedule.get(bus);
    ReactiveShare share = wanted.share();
    double shared = share == null ? 0 : share.weight() * polar[reactiveRow(share.regulated())];
    return (equation == reactiveRow(bus) ? q(bus) - wanted.q() - shared : p(bus) - wanted.p())
        / v(bus);
  }

  /** A held unknown keeps its place, with a 1 on the diagonal, so that one ordering always fits. */
  void addJacobian(JacobianEntries jacobian) {
    y.forEach(
        (i, k, g, b) -> {
          double currentRe = g * cartesian[2 * k] - b * cartesian[2 * k + 1];
          double currentIm = b * cartesian[2 * k] + g * cartesian[2 * k + 1];
          double p = cartesian[2 * i] * currentRe + cartesian[2 * i + 1] * currentIm;
          double q = cartesian[2 * i + 1] * currentRe - cartesian[2 * i] * currentIm;
          addFree(jacobian, activeRow(i), 2 * k, q);
          addFree(jacobian, reactiveRow(i), 2 * k, -p);
          addFree(jacobian, activeRow(i), 2 * k + 1, p / v(k));
          addFree(jacobian, reactiveRow(i), 2 * k + 1, q / v(k));
        });
    for (int i = 0; i < y.size(); i++) {
      Demand demand = demand(i);
      addFree(jacobian, activeRow(i), 2 * i, -power[2 * i + 1]);
      addFree(jacobian, reactiveRow(i), 2 * i, power[2 * i]);
      addFree(
          jacobian,
          activeRow(i),
          2 * i + 1,
          power[2 * i] / v(i) + demand.mw().slope(v(i)) - residual(activeRow(i)));
      addFree(
          jacobian,
          reactiveRow(i),
          2 * i + 1,
          power[2 * i + 1] / v(i) + demand.mvar().slope(v(i)) - residual(reactiveRow(i)));
      ReactiveShare share = schedule.get(i).share();
      if (share != null) {
        addFree(jacobian, reactiveRow(i), reactiveRow(share.regulated()), -share.weight());
      }
      BalancingLoad load = schedule.get(i).balancing();
      if (load != null) {
        addFree(jacobian, activeRow(i), factorOf(load), load.demand().mw().at(v(i)));
        addFree(jacobian, reactiveRow(i), factorOf(load), load.demand().mvar().at(v(i)));
      }
    }
    for (int unknown = 0; unknown < polar.length; unknown++) {
      if (isHeld(unknown)) {
        jacobian.add(unknown, unknown, 1);
      }
    }
  }

  private Demand demand(int bus) {
    BusSchedule own = schedule.get(bus);
    BalancingLoad load = own.balancing();
    return load == null
        ? own.demand()
        : own.demand().plus(load.demand().times(balancingFactor(bus)));
  }

  private int factorOf(BalancingLoad load) {
    return power.length + Arrays.binarySearch(references, load.reference());
  }

  /** The place of a bus's equation for P. */
  private int activeRow(int bus) {
    BalancingLoad load = schedule.get(bus).balancing();
    return load != null && load.reference() == bus ? factorOf(load) : 2 * bus;
  }

  /** The place of a bus's equation for Q, which at a PQV bus is that of its factor too. */
  private int reactiveRow(int bus) {
    return schedule.get(bus).kind() == BusType.PQV
        ? power.length + references.length + Arrays.binarySearch(regulated, bus)
        : 2 * bus + 1;
  }

  private int busOf(int equation) {
    int extra = equation - power.length;
    return extra < 0
        ? equation / 2
        : extra < references.length ? references[extra] : regulated[extra - references.length];
  }

  private void addFree(JacobianEntries jacobian, int equation, int unknown, double value) {
    if (!isHeld(equation) && !isHeld(unknown)) {
      jacobian.add(equation, unknown, value / v(busOf(equation)));
    }
  }

  private boolean isHeld(int unknown) {
    if (unknown >= power.length) {
      return false;
    }
    BusType kind = schedule.get(unknown / 2).kind();
    return kind == BusType.SLACK || (kind != BusType.PQ && unknown % 2 == 1);
  }
}
