package io.gridcert.core.model;

import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import io.gridcert.core.symbolic.Program;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A model's finished equations, and the programs generated from them.
 *
 * @param functions f, then the two parts of h
 */
record Statement(
    Terminal terminal,
    Phasor input,
    Map<String, Expr> states,
    Map<String, Expr> setPoints,
    List<Expr> functions,
    Map<String, Expr> limitMargins,
    Map<Expr, Expr> restValues) {

  /** [A B; C D] at rest with the terminal's angle 0, row by row, then the limits' margins. */
  List<Expr> linearisation() {
    List<Expr> atRest = Calculus.substitute(jacobian(), restValues);
    return Calculus.substitute(
        joined(atRest, limitMargins.values()), Map.of(terminal.angleRad(), Expr.ZERO));
  }

  /** (V, angle, P, Q) to the states, then the set-points. */
  Program restProgram() {
    return new Program(
        List.of(terminal.v(), terminal.angleRad(), terminal.p(), terminal.q()),
        Calculus.substitute(joined(states.values(), setPoints.values()), restValues));
  }

  /** (x, u, set-points) to f, h, then [A B; C D] row by row. */
  Program motionProgram() {
    return new Program(joined(variables(), setPoints.values()), joined(functions, jacobian()));
  }

  private List<Expr> jacobian() {
    return Calculus.jacobian(functions, variables());
  }

  private List<Expr> variables() {
    return joined(states.values(), List.of(input.re(), input.im()));
  }

  private static List<Expr> joined(Collection<Expr> first, Collection<Expr> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
