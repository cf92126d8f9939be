package io.gridcert.core.model;

import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import io.gridcert.core.symbolic.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A model's finished equations, and the programs generated from them.
 *
 * @param setPoints the constants that users may change, by name
 * @param constants the other values that the equilibrium fixes
 * @param restValues of every variable, in terms of the terminal
 */
record StateEquations(
    Terminal terminal,
    Phasor input,
    List<State> states,
    Phasor output,
    Map<String, Expr> setPoints,
    List<Expr> constants,
    Map<Expr, Expr> restValues) {

  enum Kind {
    /** Always kept. */
    PLAIN,
    /** Turns with the common frame. */
    ANGLE,
    /** Of a lag or an integrator: left out where it does nothing. */
    BLOCK
  }

  record State(String name, Kind kind, Expr variable, Expr rate) {}

  /** With some variables fixed, and without the states and constants that then reach no output. */
  StateEquations given(Map<Expr, Expr> values) {
    List<Expr> functions = Calculus.substitute(functions(), values);
    int n = states.size();
    List<State> changed = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      State state = states.get(i);
      changed.add(new State(state.name, state.kind, state.variable, functions.get(i)));
    }
    Set<Expr> used = Calculus.variablesIn(functions.subList(n, n + 2));
    List<State> unseen = new ArrayList<>(changed);
    for (boolean more = true; more; ) {
      List<State> seen =
          unseen.stream().filter(s -> s.kind != Kind.BLOCK || used.contains(s.variable)).toList();
      used.addAll(Calculus.variablesIn(seen.stream().map(State::rate).toList()));
      more = unseen.removeAll(seen);
    }
    changed.removeAll(unseen);
    return new StateEquations(
        terminal,
        input,
        changed,
        new Phasor(functions.get(n), functions.get(n + 1)),
        setPoints,
        constants.stream().filter(used::contains).toList(),
        restValues);
  }

  /**
   * With each block that nothing moves taken as a constant. Its own pole is not in the right half
   * plane, so no instability is hidden; and an idle integrator would leave the device no proof.
   */
  StateEquations withoutIdleBlocks() {
    List<State> moving = new ArrayList<>(states);
    List<Expr> fixed = new ArrayList<>(constants);
    Map<State, Set<Expr>> reads = new HashMap<>();
    for (State state : states) {
      Set<Expr> others = Calculus.variablesIn(List.of(state.rate));
      others.remove(state.variable);
      others.removeAll(setPoints.values());
      reads.put(state, others);
    }
    for (boolean more = true; more; ) {
      List<State> idle =
          moving.stream()
              .filter(s -> s.kind == Kind.BLOCK)
              .filter(s -> fixed.containsAll(Objects.requireNonNull(reads.get(s))))
              .toList();
      idle.forEach(state -> fixed.add(state.variable));
      more = moving.removeAll(idle);
    }
    return new StateEquations(terminal, input, moving, output, setPoints, fixed, restValues);
  }

  /** [A B; C D] at rest with the terminal's angle 0, row by row, then the given margins. */
  List<Expr> linearisation(Collection<Expr> margins) {
    List<Expr> atRest = Calculus.substitute(jacobian(), restValues);
    return Calculus.substitute(joined(atRest, margins), Map.of(terminal.angleRad(), Expr.ZERO));
  }

  /** (V, angle, P, Q) to the states, the set-points and the constants. */
  Program restProgram() {
    return new Program(
        List.of(terminal.v(), terminal.angleRad(), terminal.p(), terminal.q()),
        Calculus.substitute(joined(stateVariables(), fixedVariables()), restValues));
  }

  /** (x, u, set-points, constants) to f, h, then [A B; C D] row by row. */
  Program motionProgram() {
    return new Program(joined(variables(), fixedVariables()), joined(functions(), jacobian()));
  }

  List<Integer> placesOf(Kind kind) {
    return IntStream.range(0, states.size())
        .filter(i -> states.get(i).kind == kind)
        .boxed()
        .toList();
  }

  /** f, then the two parts of h. */
  private List<Expr> functions() {
    return joined(states.stream().map(State::rate).toList(), List.of(output.re(), output.im()));
  }

  private List<Expr> jacobian() {
    return Calculus.jacobian(functions(), variables());
  }

  private List<Expr> stateVariables() {
    return states.stream().map(State::variable).toList();
  }

  private List<Expr> fixedVariables() {
    return joined(setPoints.values(), constants);
  }

  private List<Expr> variables() {
    return joined(stateVariables(), List.of(input.re(), input.im()));
  }

  private static List<Expr> joined(Collection<Expr> first, Collection<Expr> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
