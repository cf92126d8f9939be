package io.gridcert.core.model;

import io.gridcert.core.symbolic.Program;
import java.util.Arrays;
import java.util.List;

/** A dynamic model's nonlinear equations at any state, in the common frame. Immutable. */
public final class Motion {
  /** An equilibrium: the states, and the set-points that hold it there. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Rest(double[] x, double[] setPoints) {}

  /** x' = f, y = h, and their Jacobians. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Response(double[] f, double yRe, double yIm, Linearisation jacobians) {}

  private final int n;
  private final List<String> setPointNames;
  private final Program rest;
  private final Program motion;

  Motion(Statement statement) {
    n = statement.states().size();
    setPointNames = List.copyOf(statement.setPoints().keySet());
    rest = statement.restProgram();
    motion = statement.motionProgram();
  }

  /** In the order of {@link Rest#setPoints}: P0, V0, Q0, Ef0, delta0 and so on. */
  public List<String> setPointNames() {
    return setPointNames;
  }

  /** The equilibrium with this terminal. */
  public Rest rest(double v, double angleRad, double p, double q) {
    double[] values = rest.evaluate(v, angleRad, p, q);
    return new Rest(Arrays.copyOf(values, n), Arrays.copyOfRange(values, n, values.length));
  }

  public Response at(double[] x, double uRe, double uIm, double[] setPoints) {
    double[] inputs = Arrays.copyOf(x, n + 2 + setPoints.length);
    inputs[n] = uRe;
    inputs[n + 1] = uIm;
    System.arraycopy(setPoints, 0, inputs, n + 2, setPoints.length);
    double[] out = motion.evaluate(inputs);
    return new Response(Arrays.copyOf(out, n), out[n], out[n + 1], Linearisation.of(n, out, n + 2));
  }
}
