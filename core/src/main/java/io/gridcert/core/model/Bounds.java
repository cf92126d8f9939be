package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import io.gridcert.core.symbolic.Expr;
import java.util.function.DoublePredicate;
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
    return of(values, lower, upper, limit -> true);
  }

  /** The same, where some values stand for no limit. */
  public static Bounds of(
      Parameters values, Parameter lower, Parameter upper, DoublePredicate used) {
    Bound low = values.has(lower) && used.test(values.get(lower)) ? bound(values, lower) : null;
    Bound high = values.has(upper) && used.test(values.get(upper)) ? bound(values, upper) : null;
    if (low != null && high != null) {
      values.requireAtMost(lower, upper);
    }
    return new Bounds(low, high);
  }

  public static Bounds atMost(Parameters values, Parameter upper) {
    return new Bounds(null, bound(values, upper));
  }

  public static Bounds atLeast(Parameters values, Parameter lower) {
    return new Bounds(bound(values, lower), null);
  }

  public static Bounds within(Parameters values, Parameter size) {
    return values.has(size) ? within(size.name(), Expr.of(values.get(size))) : NONE;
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

  /** The same limits on another signal, with words before their names. */
  public Bounds renamed(String prefix) {
    return new Bounds(
        lower == null ? null : new Bound(prefix + " " + lower.name, lower.value),
        upper == null ? null : new Bound(prefix + " " + upper.name, upper.value));
  }

  public Bounds mapLower(UnaryOperator<Expr> change) {
    return new Bounds(changed(lower, change), upper);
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
