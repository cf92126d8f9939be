package io.gridcert.grid.flow;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.network.Admittance;
import io.gridcert.grid.newton.JacobianEntries;
import io.gridcert.grid.newton.NewtonSolver;
import io.gridcert.grid.newton.NonlinearSystem;
import io.gridcert.grid.newton.StepControl;
import io.gridcert.grid.sparse.Ordering;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * The power flow as Newton's method sees it, for a network file and for measurements alike. All of
 * its residuals are in per unit, so a step is shortened until their sum of squares falls.
 */
@Internal
public final class PowerFlowEquations implements NonlinearSystem, StepControl {
  private static final Limits LIMITS = new Limits(40, Integer.MAX_VALUE, 10, 0, 0, 0);

  /** Longer steps can leap to a solution at low voltage, which no grid runs at. */
  private static final double LONGEST_VOLTAGE_STEP = 0.3;

  private final Admittance y;
  private final List<BusSchedule> schedule;

  PowerFlowEquations(Admittance y, List<BusSchedule> schedule) {
    this.y = y;
    this.schedule = List.copyOf(schedule);
  }

  /**
   * Solves for one schedule a row of Y. Each island needs a slack bus.
   *
   * @return the solution, or else the nearest point found: ask {@link PowerFlowIterate#converged}
   */
  public static PowerFlowIterate solve(Admittance y, List<BusSchedule> schedule) {
    double[] polar = new double[2 * y.size()];
    Arrays.setAll(
        polar, i -> i % 2 == 0 ? schedule.get(i / 2).angleRad() : schedule.get(i / 2).v());
    var flow = new PowerFlowEquations(y, schedule);
    return flow.at(new NewtonSolver(flow).iterate(flow, flow.at(polar).unknowns()).w());
  }

  @Override
  public double[] evaluate(double[] w, JacobianEntries jacobian) {
    PowerFlowIterate point = at(w);
    point.addJacobian(jacobian);
    return point.residuals();
  }

  @Override
  public double[] residual(double[] w) {
    return at(w).residuals();
  }

  @Override
  public Ordering ordering(SparseMatrix jacobian) {
    return jacobian.size() == 2 * y.size() ? y.ordering() : jacobian.minimumDegree();
  }

  @Override
  public Limits limits() {
    return LIMITS;
  }

  @Override
  public boolean accepts(double[] before, double[] after, double contraction, double length) {
    return squaredSum(after) < squaredSum(before);
  }

  @Override
  public boolean isRoot(double[] w) {
    return at(w).converged();
  }

  @Override
  public double longestStep(double[] w, double[] correction) {
    double length = 1;
    for (int i = 1; i < 2 * y.size(); i += 2) {
      length = Math.min(length, LONGEST_VOLTAGE_STEP * w[i] / Math.abs(correction[i]));
    }
    return length;
  }

  static double squaredSum(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      sum += residual * residual;
    }
    return sum;
  }

  private PowerFlowIterate at(double[] w) {
    return new PowerFlowIterate(y, schedule, w);
  }
}
