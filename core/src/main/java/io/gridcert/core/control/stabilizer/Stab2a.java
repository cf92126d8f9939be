package io.gridcert.core.control.stabilizer;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Vs = −P·(K2·s·T2/(1 + s·T2))³ · (K3/(1 + s·T3) + K4) · (K5/(1 + s·T5))². */
@Internal
public final class Stab2a extends StandardControl {
  private static final Parameter K2 = Parameter.of("K2", "pu", "gain of each washout", ANY);
  private static final Parameter T2 = Parameter.timeConstant("T2", "washout time constant");
  private static final Parameter K3 = Parameter.of("K3", "pu", "gain of the lagging path", ANY);
  private static final Parameter T3 = Parameter.lag("T3", "its lag");
  private static final Parameter K4 = Parameter.of("K4", "pu", "gain of the direct path", ANY);
  private static final Parameter K5 = Parameter.of("K5", "pu", "gain of each output filter", ANY);
  private static final Parameter T5 = Parameter.lag("T5", "lag of each output filter");
  private static final Parameter HLIM = Parameter.limit("HLIM", "largest output");

  public Stab2a() {
    super(
        "STAB2A",
        "ASEA's stabiliser on power.",
        "1 4.5 0.87 2 0.087 1 0.01 0.04",
        K2,
        T2,
        K3,
        T3,
        K4,
        K5,
        T5,
        HLIM);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr x = d.read(ACTIVE_POWER).negated();
    for (int stage = 1; stage <= 3; stage++) {
      x = d.washout("washout" + stage, x, T2, T2).times(d.get(K2));
    }
    x = d.lag("lag", x.times(d.get(K3)), T3).plus(x.times(d.get(K4)));
    for (int stage = 1; stage <= 2; stage++) {
      x = d.lag("filter" + stage, x.times(d.get(K5)), T5);
    }
    return d.clamp(x, Bounds.within(d.values(), HLIM));
  }
}
