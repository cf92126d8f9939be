package io.gridcert.core.model;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import io.gridcert.core.symbolic.RoundedEvaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Refuses a model whose declared rest is no equilibrium: all its proofs would be of another point.
 */
final class RestCheck {
  /** V, angle, P and Q. Unlike each other, and not round, so that no error hides by chance. */
  private static final double[][] TERMINALS = {
    {1.03, 0.4, 0.62, 0.21}, {0.96, -1.1, 0.13, -0.04}, {1.12, 2.3, 0.91, 0.57}
  };

  private RestCheck() {}

  static void require(StateEquations model, Port port) {
    Terminal terminal = model.terminal();
    Phasor excess = model.output().minus(terminal.output(port));
    List<String> names = new ArrayList<>(List.of("the output", "the output"));
    List<Expr> residuals = new ArrayList<>(List.of(excess.re(), excess.im()));
    for (StateEquations.State state : model.states()) {
      names.add("state " + state.name());
      residuals.add(state.rate());
    }
    List<Expr> atRest = Calculus.substitute(residuals, model.restValues());
    for (double[] at : TERMINALS) {
      var values =
          new RoundedEvaluation(
              Map.of(
                  terminal.v(),
                  at[0],
                  terminal.angleRad(),
                  at[1],
                  terminal.p(),
                  at[2],
                  terminal.q(),
                  at[3]));
      List<String> wrong =
          IntStream.range(0, atRest.size())
              .filter(i -> values.isClearlyNotZero(atRest.get(i)))
              .mapToObj(names::get)
              .distinct()
              .toList();
      if (!wrong.isEmpty()) {
        throw new InputException(
            "the equation of %s does not hold at rest (V = %s, P = %s, Q = %s pu); correct it, or a rest value that it uses"
                .formatted(String.join(" and of ", wrong), at[0], at[2], at[3]));
      }
    }
  }
}
