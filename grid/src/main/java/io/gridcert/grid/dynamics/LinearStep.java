package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.failure.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * One step of the {@link Integrator} near an equilibrium, as a matrix: [x⁺; y] = M·[x; u]. It is
 * found by central differences. An hour of small disturbances then costs about a second.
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
  private final DMatrixRMaj matrix;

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
    matrix = new DMatrixRMaj(states.length + 4 * rest.model().devices().size(), columns.size());
    for (int column = 0; column < columns.size(); column++) {
      double[] up = stepped(columns.get(column).movedBy(rest, NUDGE));
      double[] down = stepped(columns.get(column).movedBy(rest, -NUDGE));
      for (int row = 0; row < up.length; row++) {
        matrix.set(row, column, (up[row] - down[row]) / (2 * NUDGE));
      }
    }
  }

  /** A run from rest. Each call holds the inputs for a step, and gives the devices' terminals. */
  public Function<double[], List<PhasorPoint>> run() {
    var in = new DMatrixRMaj(matrix.numCols, 1);
    var out = new DMatrixRMaj(matrix.numRows, 1);
    List<PhasorPoint> atRest =
        IntStream.range(0, rest.model().devices().size()).mapToObj(rest::terminal).toList();
    return inputs -> {
      System.arraycopy(inputs, 0, in.data, states.length, matrix.numCols - states.length);
      CommonOps_DDRM.mult(matrix, in, out);
      System.arraycopy(out.data, 0, in.data, 0, states.length);
      List<PhasorPoint> terminals = new ArrayList<>();
      for (PhasorPoint point : atRest) {
        int at = states.length + 4 * terminals.size();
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

  private double[] stepped(GridState start) {
    Integrator integrator = Integrator.from(start).orElseThrow();
    for (int k = 0; k < SUBSTEPS; k++) {
      if (!integrator.advance(stepS / SUBSTEPS)) {
        throw new InputException("the grid cannot be simulated from its equilibrium");
      }
    }
    GridState end = integrator.state();
    double[] result = new double[matrix.numRows];
    for (int i = 0; i < states.length; i++) {
      result[i] = end.unknowns[states[i]];
    }
    for (int device = 0; device < end.model().devices().size(); device++) {
      PhasorPoint point = end.terminal(device);
      double turnDeg = Math.IEEEremainder(point.angleDeg() - rest.terminal(device).angleDeg(), 360);
      double[] values = {point.v(), turnDeg, point.pMw(), point.qMvar()};
      System.arraycopy(values, 0, result, states.length + 4 * device, 4);
    }
    return result;
  }
}
