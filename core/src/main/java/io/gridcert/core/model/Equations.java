package io.gridcert.core.model;

import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * The sheet on which a model states x' = f(x, u) and y = h(x, u), once. Each state and set-point is
 * declared with its value at rest, so the equilibrium and all Jacobians follow from the same text.
 */
public final class Equations {
  private final Port port;
  private final double synchronousRadPerS;
  private final Terminal terminal =
      new Terminal(Expr.variable(), Expr.variable(), Expr.variable(), Expr.variable());
  private final Phasor input = new Phasor(Expr.variable(), Expr.variable());
  private final Map<String, Expr> states = new LinkedHashMap<>();
  private final Map<String, Expr> setPoints = new LinkedHashMap<>();
  private final Map<String, Expr> limitMargins = new LinkedHashMap<>();
  private final Map<Expr, Expr> rates = new HashMap<>();
  private final Map<Expr, Expr> restValues = new HashMap<>();

  public Equations(Port port, double frequencyHz) {
    this.port = port;
    this.synchronousRadPerS = 2 * Math.PI * frequencyHz;
    Phasor restInput = terminal.input(port);
    restValues.put(input.re(), restInput.re());
    restValues.put(input.im(), restInput.im());
  }

  /** ωs. */
  public double synchronousRadPerS() {
    return synchronousRadPerS;
  }

  /** u, in the common frame. */
  public Phasor input() {
    return input;
  }

  /** The terminal at rest. Only rest values may be written in terms of it. */
  public Terminal terminal() {
    return terminal;
  }

  /** Declares the next state. Its equation follows, by {@link #rate}. */
  public Expr state(String name, Expr restValue) {
    return declare(states, name, restValue);
  }

  /** Declares a constant that the equilibrium fixes at the rest value of {@code value}. */
  public Expr setPoint(String name, Expr value) {
    return declare(setPoints, name, value);
  }

  /** States {@code inertia · state' = drive}. */
  public void rate(double inertia, Expr state, Expr drive) {
    rates.put(state, drive.over(inertia));
  }

  /** The value of an expression at the equilibrium. */
  public Expr atRest(Expr expression) {
    return Calculus.substitute(expression, restValues);
  }

  /**
   * The signal z that satisfies z = loop(z). If no lag breaks the loop, it must be affine in z:
   * then z = loop(0) / (1 − ∂loop/∂z).
   */
  public Expr feedback(Expr restValue, UnaryOperator<Expr> loop) {
    Expr z = Expr.variable();
    restValues.put(z, atRest(restValue));
    Expr around = loop.apply(z);
    Expr gain = Calculus.jacobian(List.of(around), List.of(z)).get(0);
    Expr solved = Calculus.substitute(around, Map.of(z, Expr.ZERO)).over(Expr.ONE.minus(gain));
    rates.replaceAll((state, rate) -> Calculus.substitute(rate, Map.of(z, solved)));
    return solved;
  }

  /** The equations hold only while the steady {@code value} lies strictly between the limits. */
  public void limit(Expr value, Parameters values, Parameter lower, Parameter upper) {
    if (values.has(lower) && values.has(upper)) {
      values.requireAtMost(lower, upper);
    }
    if (values.has(lower)) {
      limitMargins.put(lower.name(), atRest(value).minus(values.get(lower)));
    }
    if (values.has(upper)) {
      limitMargins.put(upper.name(), atRest(value).negated().plus(values.get(upper)));
    }
  }

  /** The finished model, with y = {@code output}. */
  public DynamicModel finish(Phasor output) {
    List<Expr> functions = new ArrayList<>();
    states.forEach(
        (name, state) ->
            functions.add(Objects.requireNonNull(rates.get(state), name + " has no equation")));
    functions.add(output.re());
    functions.add(output.im());
    return new DynamicModel(
        port,
        new Statement(terminal, input, states, setPoints, functions, limitMargins, restValues));
  }

  private Expr declare(Map<String, Expr> kind, String name, Expr restValue) {
    Expr variable = Expr.variable();
    if (kind.put(name, variable) != null) {
      throw new IllegalStateException(name + " is declared twice");
    }
    restValues.put(variable, atRest(restValue));
    return variable;
  }
}
