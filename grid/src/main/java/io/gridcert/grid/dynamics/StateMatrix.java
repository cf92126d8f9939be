package io.gridcert.grid.dynamics;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.sparse.SparseLu;
import io.gridcert.grid.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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

  private record RateEntry(int state, int column, double value) {}

  public static StateMatrix of(GridState grid) {
    return of(SparseLinearisation.of(grid));
  }

  /** Column j of A is the change in f when state j moves by 1 and the constraints follow. */
  @Internal
  public static StateMatrix of(SparseLinearisation grid) {
    int[] states = grid.statePlaces();
    var held = new SparseMatrix(grid.unknowns());
    List<RateEntry> rates = new ArrayList<>();
    grid.addTo(
        (row, column, value) -> {
          int state = Arrays.binarySearch(states, row);
          // The 0 in a rate's place carries any NaN to the factorisation, which refuses it.
          held.add(row, column, state < 0 ? value : 0 * value);
          if (state >= 0 && value != 0) {
            rates.add(new RateEntry(state, column, value));
          }
        });
    Arrays.stream(states).forEach(place -> held.add(place, place, 1));
    SparseLu constraints =
        SparseLu.factor(held, held.minimumDegree())
            .filter(lu -> lu.inverseGain() < SINGULAR_GAIN)
            .orElseThrow(
                () ->
                    new InputException(
                        "the states do not fix the grid's voltages and currents, so it has no state"
                            + " matrix. Two inverters on one bus need their controllers, or a branch"
                            + " between them"));
    var a = new DMatrixRMaj(states.length, states.length);
    for (int column = 0; column < states.length; column++) {
      double[] unit = new double[held.size()];
      unit[states[column]] = 1;
      double[] moved = constraints.solve(unit);
      for (RateEntry rate : rates) {
        a.add(rate.state(), column, rate.value() * moved[rate.column()]);
      }
    }
    List<String> owners =
        grid.devices().stream()
            .flatMap(device -> Collections.nCopies(device.states(), device.id()).stream())
            .toList();
    return new StateMatrix(a, owners, grid.commonAngles());
  }
}
