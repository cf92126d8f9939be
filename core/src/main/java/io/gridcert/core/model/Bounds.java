package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import io.gridcert.core.symbolic.Expr;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The limits on a signal. Either may be absent, and either may move with other signals. */
@Internal
public record Bounds(@Nullable Bound lower, @Nullable Bound upper) {
  public static final Bounds NONE = new Bounds(null, null);

  /** One limit, under the name that users are told when a point reaches it. */
  public record Bound(String name, Expr value) {}

  /** Those of the two optional parameters that were given. */
  public static Bounds of(Parameters values, Parameter lower, Parameter upper) {
    if (values.has(lower) && values.has(upper)) {
      values.requireAtMost(lower, upper);
    }
    return new Bounds(bound(values, lower), bound(values, upper));
  }

  public static Bounds atMost(String name, Expr value) {
    return new Bounds(null, new Bound(name, value));
  }

  public static Bounds atLeast(String name, Expr value) {
    return new Bounds(new Bound(name, value), null);
  }

  /** From −value to value. */
  public static Bounds within(String name, Expr value) {
    return new Bounds(new Bound("-" + name, value.negated()), new Bound(name, value));
  }

  /** Both limits through an increasing function. */
  public Bounds map(UnaryOperator<Expr> change) {
    return new Bounds(changed(lower, change), changed(upper, change));
  }

  public Bounds mapUpper(UnaryOperator<Expr> change) {
    return new Bounds(lower, changed(upper, change));
  }

  private static @Nullable Bound bound(Parameters values, Parameter limit) {
    return values.has(limit) ? new Bound(limit.name(), Expr.of(values.get(limit))) : null;
  }

  private static @Nullable Bound changed(@Nullable Bound bound, UnaryOperator<Expr> change) {
    return bound == null ? null : new Bound(bound.name, change.apply(bound.value));
  }
}
