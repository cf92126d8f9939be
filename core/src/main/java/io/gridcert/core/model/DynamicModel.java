package io.gridcert.core.model;

import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Program;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A device with states: x' = f(x, u), y = h(x, u). Everything is in per unit on its base. */
public final class DynamicModel implements DeviceModel {
  /** A margin this small is a point at the limit, seen through rounding. */
  public static final double LIMIT_GUARD = 1e-12;

  private final Port port;
  private final Statement statement;
  private final List<String> limitNames;
  private final Program linearisation;
  private final boolean[] zero;

  DynamicModel(Port port, Statement statement) {
    this.port = port;
    this.statement = statement;
    this.limitNames = List.copyOf(statement.limitMargins().keySet());
    List<Expr> outputs = statement.linearisation();
    Terminal terminal = statement.terminal();
    this.linearisation = new Program(List.of(terminal.v(), terminal.p(), terminal.q()), outputs);
    this.zero = new boolean[outputs.size()];
    for (int i = 0; i < zero.length; i++) {
      zero[i] = outputs.get(i).is(0);
    }
  }

  @Override
  public Port port() {
    return port;
  }

  public int states() {
    return statement.states().size();
  }

  /** The names of the limits that were given, such as VRMAX. */
  public List<String> limitNames() {
    return limitNames;
  }

  /** The Jacobians at the equilibrium with this terminal, its angle 0. */
  public Linearisation linearise(double v, double p, double q) {
    return Linearisation.of(states(), linearisation.evaluate(v, p, q), 0);
  }

  /** The first limit that this equilibrium is at or past. The equations do not hold there. */
  public Optional<String> limitReached(double v, double p, double q) {
    if (limitNames.isEmpty()) {
      return Optional.empty();
    }
    double[] outputs = linearisation.evaluate(v, p, q);
    int first = outputs.length - limitNames.size();
    for (int i = 0; i < limitNames.size(); i++) {
      if (!(outputs[first + i] > LIMIT_GUARD)) {
        return Optional.of(limitNames.get(i));
      }
    }
    return Optional.empty();
  }

  /**
   * The form of {@link #linearise} that allocates nothing: (v, p, q) to [A B; C D] row by row, then
   * a margin for each of {@link #limitNames}, which is positive within the limit.
   */
  public Program linearisationProgram() {
    return linearisation;
  }

  /** What {@link #linearisationProgram} computes, as expressions in the given v, p and q. */
  public List<Expr> linearisationAt(Expr v, Expr p, Expr q) {
    Terminal terminal = statement.terminal();
    return Calculus.substitute(
        statement.linearisation(), Map.of(terminal.v(), v, terminal.p(), p, terminal.q(), q));
  }

  /** Whether this entry of [A B; C D] is zero at every equilibrium. */
  public boolean isAlwaysZero(int row, int column) {
    return zero[row * (states() + 2) + column];
  }

  /** Compiles the nonlinear equations. Keep the result: this is not cheap. */
  public Motion motion() {
    return new Motion(statement);
  }
}
