package io.gridcert.core.model;

import io.gridcert.core.api.Internal;
import io.gridcert.core.symbolic.Expr;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a signal or a state within its bounds, in {@link DynamicModel#limitedMotion} alone. A
 * signal that touches a bound has that bound's slope, so one that rests there is stuck.
 */
@Internal
public final class Limiter {
  /** How near a bound a signal counts as touching it. */
  static final double TOUCHING = 1e-9;

  /** A state meets its bound with this time constant, which keeps its rate continuous. */
  private static final double APPROACH_S = 1e-3;

  private final Equations sheet;
  private final @Nullable Expr lower;
  private final @Nullable Expr upper;

  Limiter(Equations sheet, @Nullable Expr lower, @Nullable Expr upper) {
    this.sheet = sheet;
    this.lower = lower;
    this.upper = upper;
  }

  /** The upper or the lower bound, as it is applied. */
  public @Nullable Expr bound(boolean isUpper) {
    return isUpper ? upper : lower;
  }

  /** A windup limit. */
  public Expr clamp(Expr signal) {
    return between(signal, UnaryOperator.identity(), TOUCHING);
  }

  /** A non-windup limit: the rate of a state, cut so that the state stays within the bounds. */
  public Expr rate(Expr state, Expr freeRate) {
    return between(freeRate, bound -> bound.minus(state).over(APPROACH_S), TOUCHING / APPROACH_S);
  }

  private Expr between(Expr free, UnaryOperator<Expr> fromBound, double touching) {
    Expr limited = free;
    if (lower != null) {
      limited = atMost(limited.negated(), fromBound.apply(lower).negated(), touching).negated();
    }
    if (upper != null) {
      limited = atMost(limited, fromBound.apply(upper), touching);
    }
    return lower == null && upper == null ? free : sheet.whenLimited(limited, free);
  }

  private static Expr atMost(Expr value, Expr bound, double touching) {
    Expr excess = value.minus(bound);
    return Expr.select(
        excess.plus(touching), bound.plus(Expr.min(excess, Expr.ZERO).withNoSlope()), value);
  }
}
