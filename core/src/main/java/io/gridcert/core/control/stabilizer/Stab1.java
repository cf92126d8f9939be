package io.gridcert.core.control.stabilizer;

import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Vs = w·s·K/(1 + s·T) · (1 + s·T1)/(1 + s·T3) · (1 + s·T2)/(1 + s·T4). */
@Internal
public final class Stab1 extends StandardControl {
  private static final Parameter KT = Parameter.of("KT", "pu", "gain, K over T", ANY);
  private static final Parameter T = Parameter.timeConstant("T", "washout time constant");
  private static final Parameter T1T3 =
      Parameter.of("T1T3", "ratio", "first lead over its lag", NOT_NEGATIVE);
  private static final Parameter T3 = Parameter.lag("T3", "first lag");
  private static final Parameter T2T4 =
      Parameter.of("T2T4", "ratio", "second lead over its lag", NOT_NEGATIVE);
  private static final Parameter T4 = Parameter.lag("T4", "second lag");
  private static final Parameter HLIM = Parameter.limit("HLIM", "largest output");

  public Stab1() {
    super(
        "STAB1",
        "A stabiliser on speed.",
        "6 1.5 13 0.045 13 0.045 0.2",
        KT,
        T,
        T1T3,
        T3,
        T2T4,
        T4,
        HLIM);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr washed = d.washout("washout", d.read(SPEED), T, T).times(d.get(KT));
    Expr first = d.leadLag("leadLag1", washed, d.get(T1T3) * d.get(T3), d.get(T3));
    return d.clamp(
        d.leadLag("leadLag2", first, d.get(T2T4) * d.get(T4), d.get(T4)),
        Bounds.within(d.values(), HLIM));
  }
}
