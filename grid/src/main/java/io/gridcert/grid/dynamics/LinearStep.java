package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One step of the {@link Integrator} near an equilibrium, as matrices found by central differences:
 *
 * <pre>
 * x⁺ = A·x + B·(u + u⁺)/2      y⁺ = C·x⁺ + D·u⁺
 * </pre>
 *
 * An hour of small disturbances then costs about a second.
 */
@Internal
public final class LinearStep {
  private static final double NUDGE = 1e-4;
  private static final int SUBSTEPS = 4;

  /** Moves one input of the grid by an amount. */
  @Internal
  public interface GridInput {
    GridState movedBy(GridState grid, double amount);
  }

  private final GridState rest;
  private final int[] states;
  private final double stepS;
  private final DMatrixRMaj transition;
  private final DMatrixRMaj output;

  public LinearStep(GridState rest, List<GridInput> inputs, double stepS) {
    this.rest = rest;
    this.stepS = stepS;
    states =
        IntStream.range(0, rest.unknowns.length)
            .filter(new GridDae(rest)::isDifferential)
            .toArray();
    List<GridInput> columns = new ArrayList<>();
    for (int state : states) {
      columns.add(
          (grid, amount) -> {
            double[] moved = grid.unknowns.clone();
            moved[state] += amount;
            return grid.at(moved);
          });
    }
    columns.addAll(inputs);
    transition = new DMatrixRMaj(states.length, columns.size());
    output = new DMatrixRMaj(4 * rest.model().devices().size(), columns.size());
    for (int column = 0; column < columns.size(); column++) {
      for (double nudge : new double[] {NUDGE, -NUDGE}) {
        Integrator integrator =
            Integrator.from(columns.get(column).movedBy(rest, nudge)).orElseThrow();
        addDifference(output, column, terminals(integrator.state()), nudge);
        addDifference(transition, column, stepped(integrator), nudge);
      }
    }
  }

  /** A run from rest. Each call takes the inputs a step later, and gives the terminals then. */
  public Function<double[], List<PhasorPoint>> run() {
    var in = new DMatrixRMaj(transition.numCols, 1);
    var next = new DMatrixRMaj(states.length, 1);
    var out = new DMatrixRMaj(output.numRows, 1);
    List<PhasorPoint> atRest =
        IntStream.range(0, rest.model().devices().size()).mapToObj(rest::terminal).toList();
    return inputs -> {
      for (int i = 0; i < inputs.length; i++) {
        in.data[states.length + i] = (in.data[states.length + i] + inputs[i]) / 2;
      }
      CommonOps_DDRM.mult(transition, in, next);
      System.arraycopy(next.data, 0, in.data, 0, states.length);
      System.arraycopy(inputs, 0, in.data, states.length, inputs.length);
      CommonOps_DDRM.mult(output, in, out);
      List<PhasorPoint> terminals = new ArrayList<>();
      for (PhasorPoint point : atRest) {
        int at = 4 * terminals.size();
        terminals.add(
            new PhasorPoint(
                point.v() + out.data[at],
                point.angleDeg() + out.data[at + 1],
                point.pMw() + out.data[at + 2],
                point.qMvar() + out.data[at + 3]));
      }
      return terminals;
    };
  }

  private static void addDifference(DMatrixRMaj matrix, int column, double[] values, double nudge) {
    for (int row = 0; row < values.length; row++) {
      matrix.add(row, column, values[row] / (2 * nudge));
    }
  }

  private double[] stepped(Integrator integrator) {
    for (int k = 0; k < SUBSTEPS; k++) {
      if (!integrator.advance(stepS / SUBSTEPS)) {
        throw new InputException("the grid cannot be simulated from its equilibrium");
      }
    }
    return Arrays.stream(states).mapToDouble(i -> integrator.state().unknowns[i]).toArray();
  }

  private double[] terminals(GridState grid) {
    double[] result = new double[output.numRows];
    for (int device = 0; device < grid.model().devices().size(); device++) {
      PhasorPoint point = grid.terminal(device);
      double turnDeg = Math.IEEEremainder(point.angleDeg() - rest.terminal(device).angleDeg(), 360);
      double[] values = {point.v(), turnDeg, point.pMw(), point.qMvar()};
      System.arraycopy(values, 0, result, 4 * device, 4);
    }
    return result;
  }
}
