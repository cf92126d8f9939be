package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import io.gridcert.core.symbolic.Calculus;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Program;
import io.gridcert.core.symbolic.RoundedEvaluation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A device with states: x' = f(x, u), y = h(x, u). Everything is in per unit on its base. */
public final class DynamicModel implements DeviceModel {
  /** A margin this small is a point at the limit, seen through rounding. */
  public static final double LIMIT_GUARD = 1e-12;

  private final Port port;
  private final StateEquations equations;
  private final Supplier<StateEquations> limitedEquations;
  private final List<String> limitNames;
  private final List<Expr> limitMargins;
  private final double portAngleRad;
  private @Nullable AtRest atRest;

  /** [A B; C D] row by row and then the limits' margins, in terms of the terminal. */
  private record AtRest(List<Expr> entries, Program program) {}

  DynamicModel(
      Port port,
      StateEquations equations,
      Supplier<StateEquations> limitedEquations,
      Map<String, Expr> limitMargins) {
    this.port = port;
    this.equations = equations;
    this.limitedEquations = limitedEquations;
    this.limitNames = List.copyOf(limitMargins.keySet());
    this.limitMargins = List.copyOf(limitMargins.values());
    this.portAngleRad = 0;
  }

  private DynamicModel(DynamicModel plain, double portAngleRad) {
    this.port = plain.port;
    this.equations = plain.equations;
    this.limitedEquations = plain.limitedEquations;
    this.limitNames = plain.limitNames;
    this.limitMargins = plain.limitMargins;
    this.portAngleRad = portAngleRad;
  }

  /** The model whose Jacobians have e^(jφ)·(−I) in place of −I. Its motion is not turned. */
  @Internal
  public DynamicModel turnedBy(double angleRad) {
    return angleRad == portAngleRad ? this : new DynamicModel(this, angleRad);
  }

  @Override
  public Port port() {
    return port;
  }

  public int states() {
    return equations.states().size();
  }

  @Internal
  public boolean isTurned() {
    return portAngleRad != 0;
  }

  /** The names of the limits that were given, such as VRMAX. */
  public List<String> limitNames() {
    return limitNames;
  }

  /** The Jacobians at the equilibrium with this terminal, its angle 0. */
  public Linearisation linearise(double v, double p, double q) {
    return Linearisation.of(states(), linearisationProgram().evaluate(v, p, q), 0);
  }

  /** The first limit that this equilibrium is at or past. The equations do not hold there. */
  public Optional<String> limitReached(double v, double p, double q) {
    if (limitNames.isEmpty()) {
      return Optional.empty();
    }
    double[] outputs = linearisationProgram().evaluate(v, p, q);
    int first = outputs.length - limitNames.size();
    for (int i = 0; i < limitNames.size(); i++) {
      if (!(outputs[first + i] > LIMIT_GUARD)) {
        return Optional.of(limitNames.get(i));
      }
    }
    return Optional.empty();
  }

  /** Every limit at which {@link #limitedMotion} is stuck at this equilibrium. */
  @Internal
  public List<String> limitsTouched(double v, double p, double q) {
    Terminal at = equations.terminal();
    var values = new RoundedEvaluation(Map.of(at.v(), v, at.angleRad(), 0.0, at.p(), p, at.q(), q));
    return IntStream.range(0, limitNames.size())
        .filter(i -> !(values.value(limitMargins.get(i)) > Limiter.TOUCHING))
        .mapToObj(limitNames::get)
        .toList();
  }

  /**
   * The form of {@link #linearise} that allocates nothing: (v, p, q) to [A B; C D] row by row, then
   * a margin for each of {@link #limitNames}, which is positive within the limit.
   */
  public Program linearisationProgram() {
    return atRest().program();
  }

  /** What {@link #linearisationProgram} computes, as expressions in the given v, p and q. */
  public List<Expr> linearisationAt(Expr v, Expr p, Expr q) {
    Terminal terminal = equations.terminal();
    return Calculus.substitute(
        atRest().entries(), Map.of(terminal.v(), v, terminal.p(), p, terminal.q(), q));
  }

  /** Whether this entry of [A B; C D] is zero at every equilibrium. */
  public boolean isAlwaysZero(int row, int column) {
    return atRest().entries().get(row * (states() + 2) + column).is(0);
  }

  /** Compiles the nonlinear equations, with no limiter. Keep the result: this is not cheap. */
  public Motion motion() {
    return new Motion(equations);
  }

  /**
   * Compiles them with their limiters, gates and deadbands. That can add states, which do nothing
   * near a point where no limit is reached.
   */
  @Internal
  public Motion limitedMotion() {
    return new Motion(limitedEquations.get());
  }

  /**
   * Made on first use, as many models are built only to check their parameters. A race makes it
   * twice.
   */
  private AtRest atRest() {
    AtRest made = atRest;
    if (made == null) {
      List<Expr> entries =
          TurnedPort.of(equations.linearisation(limitMargins), states(), port, portAngleRad);
      Terminal at = equations.terminal();
      made = new AtRest(entries, new Program(List.of(at.v(), at.p(), at.q()), entries));
      atRest = made;
    }
    return made;
  }
}
