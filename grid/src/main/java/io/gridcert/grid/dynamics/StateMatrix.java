package io.gridcert.grid.dynamics;

import io.gridcert.core.failure.InputException;
import io.gridcert.grid.sparse.SparseLu;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A grid linearised about one state: Δx' = A·Δx, with A = fx − fz·gz⁻¹·gx.
 *
 * @param owners for each state, the id of its device
 * @param commonAngles for each island that nothing ties to the common frame, its angle states.
 *     Turning them together changes nothing, which gives A an eigenvalue of zero.
 */
public record StateMatrix(DMatrixRMaj a, List<String> owners, List<List<Integer>> commonAngles) {
  private static final double SINGULAR_GAIN = 1e11;

  private record Slope(int row, int column, double value) {}

  /** Column j of A is the change in f when state j moves by 1 and the constraints follow. */
  public static StateMatrix of(GridState grid) {
    var dae = new GridDae(grid);
    double[] w = grid.unknowns;
    int[] states = IntStream.range(0, w.length).filter(dae::isDifferential).toArray();
    SparseLu constraints =
        new NewtonSolver()
            .factor(dae.implicit(w, 0), w)
            .filter(lu -> lu.inverseGain() < SINGULAR_GAIN)
            .orElseThrow(
                () ->
                    new InputException(
                        "the states do not fix the grid's voltages and currents, so it has no state"
                            + " matrix. Two inverters on one bus need their controllers, or a branch"
                            + " between them"));
    List<Slope> rates = new ArrayList<>();
    dae.evaluate(
        w,
        (row, column, value) -> {
          if (dae.isDifferential(row) && value != 0) {
            rates.add(new Slope(Arrays.binarySearch(states, row), column, value));
          }
        });
    var a = new DMatrixRMaj(states.length, states.length);
    for (int column = 0; column < states.length; column++) {
      double[] unit = new double[w.length];
      unit[states[column]] = 1;
      double[] moved = constraints.solve(unit);
      for (Slope slope : rates) {
        a.add(slope.row(), column, slope.value() * moved[slope.column()]);
      }
    }
    List<List<Integer>> commonAngles =
        FloatingIslands.anglesOf(grid).stream()
            .map(island -> island.stream().map(at -> Arrays.binarySearch(states, at)).toList())
            .toList();
    return new StateMatrix(a, owners(grid), commonAngles);
  }

  private static List<String> owners(GridState grid) {
    List<String> owners = new ArrayList<>();
    List<PlacedDevice> elements = grid.model().elements;
    for (int i = 0; i < elements.size(); i++) {
      int states = grid.runs(i) ? elements.get(i).states : 0;
      owners.addAll(Collections.nCopies(states, elements.get(i).device.id()));
    }
    return List.copyOf(owners);
  }
}
