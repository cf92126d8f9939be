package io.gridcert.core.control;

import io.gridcert.core.model.Equations;
import io.gridcert.core.symbolic.Expr;

/**
 * Linear blocks for a device's own equations. Each adds its state, at rest on its input, and
 * returns its output. The state stays even if nothing moves it. Parts use {@link BlockDiagram}.
 */
public final class Blocks {
  private Blocks() {}

  /** 1/(1 + sT). No state if T is 0. */
  public static Expr lag(Equations eq, String name, Expr input, double lagS) {
    if (lagS == 0) {
      return input;
    }
    Expr state = eq.state(name, input);
    eq.rate(lagS, state, input.minus(state));
    return state;
  }

  /** (1 + s·lead)/(1 + s·lag) = r + (1 − r)/(1 + s·lag), r = lead/lag. Left out if the lag is 0. */
  public static Expr leadLag(Equations eq, String name, Expr input, double leadS, double lagS) {
    if (lagS == 0 || leadS == lagS) {
      return input;
    }
    double r = leadS / lagS;
    return input.times(r).plus(lag(eq, name, input, lagS).times(1 - r));
  }

  /** sK/(1 + sT) = (K/T)·(1 − 1/(1 + sT)). No state if K is 0. */
  public static Expr washout(Equations eq, String name, Expr input, double gainS, double lagS) {
    return gainS == 0 ? Expr.ZERO : input.minus(lag(eq, name, input, lagS)).times(gainS / lagS);
  }
}
