package io.gridcert.grid.dynamics;

import io.gridcert.grid.newton.NewtonSolver;
import io.gridcert.grid.newton.NonlinearSystem;
import io.gridcert.grid.newton.StepControl;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds where a grid comes to rest with its present loads, set-points and controllers. The point
 * need not be stable.
 *
 * <p>All rates are zero there, but for the angles of an island that nothing ties to the common
 * frame. Those all turn at one speed, which is a further unknown, and the first keeps its value.
 */
public final class Equilibrium {
  private static final double AT_REST = 1e-6;

  /** What rounding leaves of the rates at a point that was made to rest. */
  private static final double ROUNDING = 1e-9;

  /**
   * An idle integrator, or two that hold one voltage, rest at any value, so Newton's matrix is
   * singular. This leak is in the matrix alone: it picks the nearest root, and moves none.
   */
  private static final double LEAK_PER_S = 1e-5;

  private Equilibrium() {}

  /** The equilibrium that Newton's method reaches from this state, if it reaches one. */
  public static Optional<GridState> near(GridState start) {
    var dae = new GridDae(start);
    List<List<Integer>> islands = FloatingIslands.anglesOf(start);
    int size = start.unknowns.length;
    NonlinearSystem steady =
        (w, slopes) -> {
          double[] out = dae.evaluate(w, slopes);
          for (PlacedDevice device : start.model().elements) {
            for (int state : device.behaviour.blockStates()) {
              slopes.add(device.first + state, device.first + state, -LEAK_PER_S);
            }
          }
          for (int k = 0; k < islands.size(); k++) {
            int speed = size + k;
            for (int angle : islands.get(k)) {
              out[angle] -= w[speed];
              slopes.add(angle, speed, -1);
            }
            int held = islands.get(k).get(0);
            out[speed] = w[held] - start.unknowns[held];
            slopes.add(speed, held, 1);
          }
          return out;
        };
    double[] guess = Arrays.copyOf(start.unknowns, size + islands.size());
    // With no damping any speed is an equilibrium, and Newton's matrix is singular at each of them.
    if (NewtonSolver.largest(steady.residual(guess)) < (islands.isEmpty() ? ROUNDING : AT_REST)) {
      return Optional.of(start);
    }
    return new NewtonSolver(StepControl.BY_CORRECTION)
        .solve(steady, guess)
        .map(w -> start.at(Arrays.copyOf(w, size)));
  }
}
