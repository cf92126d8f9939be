package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.StateEquations.Kind;
import io.gridcert.core.model.StateEquations.State;
import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import io.gridcert.core.symbolic.RoundedEvaluation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The sheet on which a model states x' = f(x, u) and y = h(x, u), once. Each state and set-point is
 * declared with its value at rest, so the equilibrium and all Jacobians follow from the same text.
 */
public final class Equations {
  private static final int IMPLICIT_STEPS = 10;
  private static final double IMPLICIT_TOLERANCE = 1e-11;

  /** Enough for a loop through as many limiters, since each step settles one. */
  private static final int LIMITED_LOOP_STEPS = 3;

  private final Port port;
  private final double synchronousRadPerS;
  private final Terminal terminal =
      new Terminal(Expr.variable(), Expr.variable(), Expr.variable(), Expr.variable());
  private final Phasor input = new Phasor(Expr.variable(), Expr.variable());

  /** Becomes 1 in the equations with limiters, and 0 in those without. */
  private final Expr limited = Expr.variable();

  private final Map<String, Expr> states = new LinkedHashMap<>();
  private final Map<Expr, Kind> kinds = new HashMap<>();
  private final Map<String, Expr> setPoints = new LinkedHashMap<>();
  private final List<Expr> constants = new ArrayList<>();
  private final Map<String, Expr> limitMargins = new LinkedHashMap<>();
  private final Map<Expr, Expr> rates = new HashMap<>();
  private final Map<Expr, Expr> restValues = new HashMap<>();
  private String scope = "";
  private boolean notesLimits = true;

  public Equations(Port port, double frequencyHz) {
    this.port = port;
    this.synchronousRadPerS = 2 * Math.PI * frequencyHz;
    Phasor restInput = terminal.input(port);
    restValues.put(input.re(), restInput.re());
    restValues.put(input.im(), restInput.im());
    restValues.put(limited, Expr.ZERO);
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

  /**
   * Runs {@code part} with its states named {@code name.state}. Its set-points and limits, which
   * users see, take the prefix only where their bare names are taken.
   */
  @Internal
  public Expr scoped(String name, Supplier<Expr> part) {
    String outer = scope;
    scope = name + ".";
    try {
      return part.get();
    } finally {
      scope = outer;
    }
  }

  /** Declares the next state. Its equation follows, by {@link #rate}. */
  public Expr state(String name, Expr restValue) {
    return declare(name, Kind.PLAIN, restValue);
  }

  /**
   * Declares a state that turns with the common frame, and rests this far ahead of the terminal.
   */
  @Internal
  public Expr angle(String name, Expr restLeadRad) {
    return declare(name, Kind.ANGLE, terminal.angleRad().plus(restLeadRad));
  }

  /**
   * Declares the state of a lag or an integrator. The model leaves it out if it reaches no output,
   * or if nothing moves it.
   */
  @Internal
  public Expr blockState(String name, Expr restValue) {
    return declare(name, Kind.BLOCK, restValue);
  }

  /** Declares a constant that the equilibrium fixes at the rest value of {@code value}. */
  public Expr setPoint(String name, Expr value) {
    Expr variable = restingAt(value);
    putOnce(setPoints, setPoints.containsKey(name) ? scope + name : name, variable);
    return variable;
  }

  /** A {@link #setPoint} that has no name, since users have no reason to change it. */
  @Internal
  public Expr constant(Expr value) {
    Expr rest = atRest(value);
    if (rest.isConstant()) {
      return rest;
    }
    Expr variable = restingAt(rest);
    constants.add(variable);
    return variable;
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
   * A rest value with no closed form: the z near {@code guess} with residual(z) = 0 at rest, by a
   * fixed number of Newton's steps. It is NaN where they do not settle, so nothing is proved there.
   */
  @Internal
  public Expr implicitRest(Expr guess, UnaryOperator<Expr> residual) {
    Expr z = Expr.variable();
    Expr error = atRest(residual.apply(z));
    Expr root = Calculus.newton(error, z, atRest(guess), IMPLICIT_STEPS);
    Expr left = Calculus.substitute(error, Map.of(z, root)).abs();
    return Expr.select(
        root.abs().plus(1).times(IMPLICIT_TOLERANCE).minus(left), root, Expr.of(Double.NaN));
  }

  /** A {@link #feedback(String, Expr, UnaryOperator)} whose signal has no name. */
  public Expr feedback(Expr restValue, UnaryOperator<Expr> loop) {
    return feedback("the feedback signal", restValue, loop);
  }

  /**
   * The signal z that satisfies z = loop(z), which is loop(0) / (1 − ∂loop/∂z).
   *
   * @throws InputException if no lag breaks the loop, and it is not affine in z
   */
  @Internal
  public Expr feedback(String name, Expr restValue, UnaryOperator<Expr> loop) {
    Expr z = restingAt(restValue);
    Expr around = loop.apply(z);
    Expr free = Calculus.substitute(around, Map.of(limited, Expr.ZERO));
    if (!Calculus.isAffine(free, z)) {
      throw new InputException(
          "the equation of %s%s is a loop with no lag, and is not affine; give one of its lags a value above 0"
              .formatted(scope, name));
    }
    Expr solved = solution(z, around, free);
    rates.replaceAll((state, rate) -> Calculus.substitute(rate, Map.of(z, solved)));
    return solved;
  }

  /** The equations hold only while the steady {@code value} lies strictly between the limits. */
  public void limit(Expr value, Parameters values, Parameter lower, Parameter upper) {
    var unused = limiter(value, Bounds.of(values, lower, upper));
  }

  /**
   * Notes the bounds as {@link #limit} does, and gives the means to apply them. Where the steady
   * value lies past a bound, the limiter's bound is moved out to it, so that the point still rests.
   */
  @Internal
  public Limiter limiter(Expr value, Bounds bounds) {
    Bounds.Bound lower = bounds.lower();
    Bounds.Bound upper = bounds.upper();
    return new Limiter(
        this,
        lower == null ? null : lower.value().minus(overshoot(lower, value.minus(lower.value()))),
        upper == null ? null : upper.value().plus(overshoot(upper, upper.value().minus(value))));
  }

  /**
   * Notes that the equations bend where {@code offset} is 0. They hold on both sides, but have no
   * slope at the corner itself, so a point that rests there counts as at a limit.
   */
  @Internal
  public void corner(String name, Expr offset) {
    note(name, atRest(offset.abs()));
  }

  /** Runs a part whose limiters say nothing of whether the equations hold near rest. */
  @Internal
  public <T> T withLimitsUnnoted(Supplier<T> part) {
    boolean outer = notesLimits;
    notesLimits = false;
    try {
      return part.get();
    } finally {
      notesLimits = outer;
    }
  }

  /** One expression for large disturbances, and another that equals it near rest. */
  @Internal
  public Expr whenLimited(Expr anywhere, Expr nearRest) {
    return Expr.select(limited, anywhere, nearRest);
  }

  /**
   * The finished model, with y = {@code output}.
   *
   * @throws InputException if the rest values are no equilibrium, with the equation that fails
   */
  public DynamicModel finish(Phasor output) {
    List<State> declared = new ArrayList<>();
    states.forEach(
        (name, state) ->
            declared.add(
                new State(
                    name,
                    declared.isEmpty() && turnsUndeclared(state)
                        ? Kind.ANGLE
                        : Objects.requireNonNull(kinds.get(state)),
                    state,
                    Objects.requireNonNull(rates.get(state), name + " has no equation"))));
    var both =
        new StateEquations(terminal, input, declared, output, setPoints, constants, restValues);
    RestCheck.require(both, port);
    return new DynamicModel(
        port,
        both.given(Map.of(limited, Expr.ZERO)).withoutIdleBlocks(),
        () -> both.given(Map.of(limited, Expr.ONE)),
        limitMargins);
  }

  /** A model that declares no angle may still have one as its first state. */
  private boolean turnsUndeclared(Expr state) {
    return !kinds.containsValue(Kind.ANGLE)
        && Calculus.jacobian(List.of(atRest(state)), List.of(terminal.angleRad())).get(0).is(1);
  }

  private Expr solution(Expr z, Expr around, Expr free) {
    if (!Calculus.variablesIn(List.of(around)).contains(z)) {
      return around;
    }
    Expr gain = Calculus.jacobian(List.of(free), List.of(z)).get(0);
    Expr solved = Calculus.substitute(free, Map.of(z, Expr.ZERO)).over(Expr.ONE.minus(gain));
    return whenLimited(Calculus.newton(around.minus(z), z, solved, LIMITED_LOOP_STEPS), solved);
  }

  private Expr overshoot(Bounds.Bound bound, Expr margin) {
    Expr rest = atRest(margin);
    note(bound.name(), rest);
    return constant(rest.negated().positivePart());
  }

  private void note(String name, Expr restMargin) {
    if (notesLimits
        && !(restMargin.isConstant()
            && new RoundedEvaluation(Map.of()).value(restMargin) > Limiter.TOUCHING)) {
      putOnce(limitMargins, limitMargins.containsKey(name) ? scope + name : name, restMargin);
    }
  }

  private Expr declare(String name, Kind kind, Expr restValue) {
    Expr variable = restingAt(restValue);
    putOnce(states, scope + name, variable);
    kinds.put(variable, kind);
    return variable;
  }

  private Expr restingAt(Expr value) {
    Expr variable = Expr.variable();
    restValues.put(variable, atRest(value));
    return variable;
  }

  private static void putOnce(Map<String, Expr> named, String name, Expr value) {
    if (named.put(name, value) != null) {
      throw new IllegalStateException(name + " is declared twice");
    }
  }
}
