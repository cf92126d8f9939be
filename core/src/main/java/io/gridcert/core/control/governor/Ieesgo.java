package io.gridcert.core.control.governor;

import static io.gridcert.core.control.ControlSignal.MECHANICAL_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** The valve P0 − K1·w·(1 + s·T2)/((1 + s·T1)(1 + s·T3)) feeds three stages of steam. */
@Internal
public final class Ieesgo extends StandardControl {
  private static final Parameter T1 = Parameter.lag("T1", "controller lag");
  private static final Parameter T2 = Parameter.lag("T2", "controller lead");
  private static final Parameter T3 = Parameter.lag("T3", "governor lag");
  private static final Parameter T4 = Parameter.lag("T4", "steam chest lag");
  private static final Parameter T5 = Parameter.lag("T5", "reheater lag");
  private static final Parameter T6 = Parameter.lag("T6", "crossover lag");
  private static final Parameter K1 = Parameter.gain("K1", "1 over the droop");
  private static final Parameter K2 =
      Parameter.of("K2", "share", "power made after the reheater", ANY);
  private static final Parameter K3 =
      Parameter.of("K3", "share", "part of that made after the crossover", ANY);
  private static final Parameter PMAX = Parameter.limit("PMAX", "highest power");
  private static final Parameter PMIN = Parameter.limit("PMIN", "lowest power");

  public Ieesgo() {
    super(
        "IEESGO",
        "The IEEE standard governor of 1973.",
        "0.2 0.06 0.19 0.26 7.6 0.44 20 0.7 0.55 1.2 0",
        T1,
        T2,
        T3,
        T4,
        T5,
        T6,
        K1,
        K2,
        K3,
        PMAX,
        PMIN);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr p0 = d.powerSetPoint("P0", d.expected(MECHANICAL_POWER));
    // The two lags commute, so the lead is paired with one that is not zero.
    Expr sensed =
        d.lag("speed", d.read(SPEED).times(d.get(K1)), Math.min(d.get(T1), d.get(T3)), Bounds.NONE);
    Expr droop = d.leadLag("leadLag", sensed, d.get(T2), Math.max(d.get(T1), d.get(T3)));
    Expr high = d.lag("chest", d.clamp(p0.minus(droop), d.bounds(PMIN, PMAX)), T4);
    Expr middle = d.lag("reheater", high.times(d.get(K2)), T5);
    Expr low = d.lag("crossover", middle.times(d.get(K3)), T6);
    return d.output(
        MECHANICAL_POWER, high.times(1 - d.get(K2)).plus(middle.times(1 - d.get(K3))).plus(low));
  }
}
