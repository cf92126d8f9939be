package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.complex.Complex;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.network.BranchAdmittance;
import io.gridcert.grid.newton.JacobianEntries;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;

/**
 * How a figure φ of the linearised grid, such as a mode's damping, changes with each source's P and
 * V and with each branch, when the power flow follows. One solve serves them all.
 *
 * <pre>
 * The flow is F(z, p) = 0: at each bus, the power that the network and the load draw, less the devices'.
 * A bus's unknowns z are θ and |V|; at a source θ and Q; at an island's reference P and Q.
 *   (∂F/∂z)ᵀ·μ = ∂φ/∂z      gives      dφ/dp = ∂φ/∂p − μᵀ·∂F/∂p
 * </pre>
 */
@Internal
public final class DispatchGradient {
  private static final double STEP = 1e-5;

  /** φ, to first order, as a sum of terms that are each linear in one part of the linearisation. */
  @Internal
  public interface LinearFigure {
    /** The term of a device at another point; NaN if its states are others there. */
    double ofDevice(DeviceJacobian device);

    /** The term of a 2×2 block that gives one bus's current from another's voltage. */
    double ofBlock(int rowBus, int columnBus, DMatrixRMaj block);
  }

  /** One entry of ∂F/∂(θ, |V|). */
  private record FlowSlope(int row, int column, double value) {}

  private final GridState grid;
  private final LinearFigure figure;

  /** By bus, θ and then |V|: first ∂φ, and at last dφ. */
  private final double[] byVoltage;

  /** By device, ∂φ/∂P in per unit. */
  private final double[] byPower;

  private double[] adjoint = new double[0];

  private DispatchGradient(GridState grid, LinearFigure figure) {
    this.grid = grid;
    this.figure = figure;
    byVoltage = new double[2 * grid.circuit.buses()];
    byPower = new double[grid.settings.size()];
  }

  /** Empty if the power flow is singular at this point. */
  public static Optional<DispatchGradient> of(GridState grid, LinearFigure figure) {
    var gradient = new DispatchGradient(grid, figure);
    return gradient.solve() ? Optional.of(gradient) : Optional.empty();
  }

  /** For one more MW from a source, which is balanced as in {@link HeldDispatch}. */
  public double perMw(int device) {
    return (byPower[device] + adjoint[2 * grid.model().busOf(device)]) / grid.model().baseMva();
  }

  /** For a rise of 1 pu in the voltage that a source's bus holds. */
  public double perVoltage(int device) {
    return byVoltage[2 * grid.model().busOf(device) + 1];
  }

  /** For the loss of a whole branch, to first order. That serves only to rank branches. */
  public double ofOpening(NetworkModel.Branch branch) {
    int[] ends = {grid.circuit.bare.indexOf(branch.from()), grid.circuit.bare.indexOf(branch.to())};
    Complex[][] y = BranchAdmittance.of(branch);
    double change = 0;
    for (int row = 0; row < 2; row++) {
      for (int column = 0; column < 2; column++) {
        Complex entry = y[row][column];
        Complex power =
            grid.busPhasor(ends[row]).times(entry.times(grid.busPhasor(ends[column])).conjugate());
        change += adjoint[2 * ends[row]] * power.re() + adjoint[2 * ends[row] + 1] * power.im();
        change -=
            figure.ofBlock(
                ends[row],
                ends[column],
                new DMatrixRMaj(2, 2, true, entry.re(), -entry.im(), entry.im(), entry.re()));
      }
    }
    return change;
  }

  private boolean solve() {
    int size = byVoltage.length;
    // Where θ or |V| is held, the unknown is the sources' P or Q, which they share by rating.
    double[] byHeldPower = new double[size];
    double[] sourcesMva = new double[size / 2];
    addDevices(byHeldPower, sourcesMva);
    addLoads();
    boolean[] held = new boolean[size];
    HeldDispatch.references(grid).forEach(element -> held[2 * element.bus] = true);
    var transposed = new SparseMatrix(size);
    double[] right = byVoltage.clone();
    for (int at = 0; at < size; at++) {
      double rating = sourcesMva[at / 2];
      held[at] |= !grid.isEnergised(at / 2) || (at % 2 == 1 && rating > 0);
      if (held[at]) {
        transposed.add(at, at, -1);
        right[at] = rating > 0 ? byHeldPower[at] / rating : 0;
      }
    }
    List<FlowSlope> slopes = flowSlopes();
    slopes.stream()
        .filter(one -> !held[one.column()])
        .forEach(
            one -> transposed.add(/* row= */ one.column(), /* column= */ one.row(), one.value()));
    Optional<SparseLu> factors = SparseLu.factor(transposed, grid.circuit.bare.ordering());
    if (factors.isPresent()) {
      adjoint = factors.get().solve(right);
      balanceByLoads(factors.get());
      slopes.forEach(one -> byVoltage[one.column()] -= adjoint[one.row()] * one.value());
    }
    return factors.isPresent();
  }

  /**
   * Where a factor on the loads closes the balance, the reference's P is held and that factor is an
   * unknown. So the reference's row of μ is free, and is chosen to make dφ/d(factor) zero.
   */
  private void balanceByLoads(SparseLu factors) {
    Set<Integer> slack = HeldDispatch.slackBuses(grid, grid.terminals());
    double[] unit = new double[adjoint.length];
    HeldDispatch.references(grid)
        .forEach(element -> unit[2 * element.bus] = slack.contains(element.bus) ? 0 : 1);
    double[] free = factors.solve(unit);
    int[] island = grid.circuit.island;
    double[] ofFigure = new double[island.length];
    double[] ofFree = new double[island.length];
    for (int bus = 0; bus < island.length; bus++) {
      UnnamedLoad load = grid.circuit.loads.get(bus);
      if (grid.isEnergised(bus) && !load.isNone()) {
        Complex v = grid.busPhasor(bus);
        double p = load.demand().mw().at(v.magnitude());
        double q = load.demand().mvar().at(v.magnitude());
        ofFigure[island[bus]] +=
            figure.ofBlock(bus, bus, load.jacobian(v.re(), v.im()))
                - adjoint[2 * bus] * p
                - adjoint[2 * bus + 1] * q;
        ofFree[island[bus]] += free[2 * bus] * p + free[2 * bus + 1] * q;
      }
    }
    for (int at = 0; at < adjoint.length; at++) {
      int own = island[at / 2];
      adjoint[at] += ofFree[own] == 0 ? 0 : free[at] * ofFigure[own] / ofFree[own];
    }
  }

  private void addDevices(double[] byHeldPower, double[] sourcesMva) {
    double base = grid.model().baseMva();
    for (int i = 0; i < byPower.length; i++) {
      if (grid.runs(i)) {
        int device = i;
        PlacedDevice element = grid.model().elements.get(i);
        PhasorPoint at = grid.deviceSide(i);
        int bus = element.bus;
        byVoltage[2 * bus] +=
            slope(
                d -> term(device, at.v(), at.angleDeg() + Math.toDegrees(d), at.pMw(), at.qMvar()));
        byVoltage[2 * bus + 1] +=
            slope(d -> term(device, at.v() + d, at.angleDeg(), at.pMw(), at.qMvar()));
        if (element.isSource()) {
          double rating = element.device.ratingMva();
          byPower[i] =
              slope(d -> term(device, at.v(), at.angleDeg(), at.pMw() + d * base, at.qMvar()));
          byHeldPower[2 * bus] += rating * byPower[i];
          byHeldPower[2 * bus + 1] +=
              rating
                  * slope(
                      d -> term(device, at.v(), at.angleDeg(), at.pMw(), at.qMvar() + d * base));
          sourcesMva[bus] += rating;
        }
      }
    }
  }

  private double term(int device, double v, double angleDeg, double pMw, double qMvar) {
    return figure.ofDevice(
        grid.model()
            .elements
            .get(device)
            .jacobianAtRest(
                new PhasorPoint(v, angleDeg, pMw, qMvar), grid.settings.get(device).link()));
  }

  private void addLoads() {
    for (int i = 0; i < grid.circuit.buses(); i++) {
      int bus = i;
      UnnamedLoad load = grid.circuit.loads.get(bus);
      for (int part = 0; part < 2 && grid.isEnergised(bus) && !load.isLinear(); part++) {
        Complex direction = direction(2 * bus + part);
        byVoltage[2 * bus + part] +=
            slope(
                d -> {
                  Complex v = grid.busPhasor(bus).plus(direction.times(d));
                  return figure.ofBlock(bus, bus, load.jacobian(v.re(), v.im()));
                });
      }
    }
  }

  /** S = v·conj(i), so dS = dv·conj(i) + v·conj(di). */
  private List<FlowSlope> flowSlopes() {
    List<FlowSlope> slopes = new ArrayList<>();
    JacobianEntries ofCurrent =
        (row, column, value) -> {
          Complex v = grid.busPhasor(row / 2);
          Complex power = row % 2 == 0 ? v : new Complex(v.im(), -v.re());
          for (int unknown = column - column % 2; unknown / 2 == column / 2; unknown++) {
            Complex dv = direction(unknown);
            add(
                slopes,
                row / 2,
                unknown,
                power.times(value * (column % 2 == 0 ? dv.re() : dv.im())));
          }
        };
    double[] currents = grid.circuit.currents(grid.unknowns, grid::isEnergised, ofCurrent);
    for (int unknown = 0; unknown < byVoltage.length; unknown++) {
      int bus = unknown / 2;
      if (grid.isEnergised(bus)) {
        add(
            slopes,
            bus,
            unknown,
            direction(unknown).times(new Complex(currents[2 * bus], -currents[2 * bus + 1])));
      }
    }
    return slopes;
  }

  private static void add(List<FlowSlope> slopes, int bus, int unknown, Complex power) {
    slopes.add(new FlowSlope(2 * bus, unknown, power.re()));
    slopes.add(new FlowSlope(2 * bus + 1, unknown, power.im()));
  }

  /** ∂v/∂θ, or ∂v/∂|V|. */
  private Complex direction(int unknown) {
    Complex v = grid.busPhasor(unknown / 2);
    return unknown % 2 == 0 ? new Complex(-v.im(), v.re()) : v.times(1 / v.magnitude());
  }

  /**
   * A control that meets its limit within the step has no slope there, and is taken to have none.
   */
  private static double slope(DoubleUnaryOperator term) {
    double slope = (term.applyAsDouble(STEP) - term.applyAsDouble(-STEP)) / (2 * STEP);
    return Double.isFinite(slope) ? slope : 0;
  }
}
