package io.gridcert.grid.dynamics;

import io.gridcert.core.model.Linearisation;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds the lags and integrators that a stuck limit, a closed gate or a deadband cuts off.
 *
 * <p>If nothing else moves a state, or it moves nothing else, then the grid's matrix is block
 * triangular, and the state's own diagonal entry is an eigenvalue that no disturbance can show.
 * Striking it out leaves every other eigenvalue as it is. One that grows is never struck out.
 */
final class IdleStates {
  private IdleStates() {}

  /** The places of the states that stay. */
  static int[] others(Linearisation j, List<Integer> candidates) {
    boolean[] idle = new boolean[j.states()];
    for (boolean more = true; more; ) {
      more = false;
      for (int k : candidates) {
        if (!idle[k] && j.a().get(k, k) <= 0 && (isUnmoved(j, k, idle) || isUnseen(j, k, idle))) {
          idle[k] = true;
          more = true;
        }
      }
    }
    return IntStream.range(0, idle.length).filter(k -> !idle[k]).toArray();
  }

  static Linearisation keeping(Linearisation j, int[] states) {
    int n = states.length;
    var kept =
        new Linearisation(
            new DMatrixRMaj(n, n), new DMatrixRMaj(n, 2), new DMatrixRMaj(2, n), j.d());
    for (int row = 0; row < n; row++) {
      for (int column = 0; column < n; column++) {
        kept.a().set(row, column, j.a().get(states[row], states[column]));
      }
      for (int part = 0; part < 2; part++) {
        kept.b().set(row, part, j.b().get(states[row], part));
        kept.c().set(part, row, j.c().get(part, states[row]));
      }
    }
    return kept;
  }

  private static boolean isUnmoved(Linearisation j, int k, boolean[] idle) {
    return j.b().get(k, 0) == 0
        && j.b().get(k, 1) == 0
        && IntStream.range(0, idle.length).allMatch(i -> i == k || idle[i] || j.a().get(k, i) == 0);
  }

  private static boolean isUnseen(Linearisation j, int k, boolean[] idle) {
    return j.c().get(0, k) == 0
        && j.c().get(1, k) == 0
        && IntStream.range(0, idle.length).allMatch(i -> i == k || idle[i] || j.a().get(i, k) == 0);
  }
}
