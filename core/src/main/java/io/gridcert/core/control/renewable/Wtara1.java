package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.PITCH;
import static io.gridcert.core.control.ControlSignal.TURBINE_POWER;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Pm = Pm0 − Ka·θ·(θ − theta0), at a steady wind. */
@Internal
public final class Wtara1 extends StandardControl {
  private static final Parameter KA =
      Parameter.of("Ka", "pu/degree²", "aerodynamic gain", NOT_NEGATIVE);
  private static final Parameter THETA0 =
      Parameter.of("theta0", "degrees", "steady pitch angle", NOT_NEGATIVE).byDefault(0);

  public Wtara1() {
    super(
        "WTARA1",
        "The aerodynamics of a wind turbine. At a `theta0` of 0, small changes of pitch do nothing.",
        "0.007 6",
        KA,
        THETA0);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr rest = Expr.of(d.get(THETA0));
    // At a pitch of 0 the power has no slope, so it is no matter that the pitch rests at its limit.
    Expr pitch =
        rest.is(0)
            ? d.sheet().whenLimited(d.sheet().withLimitsUnnoted(() -> d.demand(PITCH, rest)), rest)
            : d.demand(PITCH, rest);
    Expr spilt = pitch.times(pitch.minus(rest)).times(d.get(KA));
    return d.output(TURBINE_POWER, d.constant(d.expected(TURBINE_POWER)).minus(spilt));
  }
}
