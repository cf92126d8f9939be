package io.gridcert.core.symbolic;

import io.gridcert.core.api.Internal;
import java.util.HashMap;
import java.util.Map;

/** Expressions at given values, with a bound on what rounding can have done to each. */
@Internal
public final class RoundedEvaluation {
  /** Some hundred roundings, so that the effect of an error can be taken by differences. */
  private static final double RELATIVE_ERROR = 1e-13;

  private record Bounded(double value, double error) {}

  private final Map<Expr, Bounded> known = new HashMap<>();

  public RoundedEvaluation(Map<Expr, Double> variables) {
    variables.forEach((variable, value) -> known.put(variable, rounded(value, 0)));
  }

  /** Whether the value is not zero, beyond rounding. False where it has no value. */
  public boolean isClearlyNotZero(Expr expression) {
    Bounded result = of(expression);
    return Math.abs(result.value) > 100 * result.error + 1e-9;
  }

  public double value(Expr expression) {
    return of(expression).value;
  }

  private Bounded of(Expr e) {
    Bounded result = known.get(e);
    if (result == null) {
      result =
          switch (e.op) {
            case VARIABLE -> throw new IllegalArgumentException("a variable has no value");
            case CONSTANT -> rounded(e.value, 0);
            default -> applied(e.op, of(e.a), of(e.b));
          };
      known.put(e, result);
    }
    return result;
  }

  private static Bounded applied(Op op, Bounded a, Bounded b) {
    double value = op.apply(a.value, b.value);
    return rounded(
        value,
        Math.abs(op.apply(a.value + a.error, b.value) - value)
            + Math.abs(op.apply(a.value, b.value + b.error) - value));
  }

  private static Bounded rounded(double value, double inherited) {
    return new Bounded(value, inherited + RELATIVE_ERROR * Math.abs(value));
  }
}
