package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.PITCH;
import static io.gridcert.core.control.ControlSignal.POWER_ORDER;
import static io.gridcert.core.control.ControlSignal.POWER_REFERENCE;
import static io.gridcert.core.control.ControlSignal.SPEED_REFERENCE;
import static io.gridcert.core.control.ControlSignal.TURBINE_SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * θ = ((wt − wref + Kcc·ΔP)·(Kpw + Kiw/s) + ΔP·(Kpc + Kic/s))/(1 + s·Tp), with ΔP = Pord − Pref.
 * Only the sum of the two integrals can be seen, so they are one state.
 */
@Internal
public final class Wtpta1 extends StandardControl {
  private static final Parameter KIW =
      Parameter.of("Kiw", "degrees/s", "integral gain on speed", NOT_NEGATIVE);
  private static final Parameter KPW =
      Parameter.of("Kpw", "degrees", "proportional gain on speed", NOT_NEGATIVE);
  private static final Parameter KIC =
      Parameter.of("Kic", "degrees/s", "integral gain on power", NOT_NEGATIVE).byDefault(0);
  private static final Parameter KPC =
      Parameter.of("Kpc", "degrees", "proportional gain on power", NOT_NEGATIVE).byDefault(0);
  private static final Parameter KCC =
      Parameter.of("Kcc", "pu", "weight of the power in the speed error", ANY).byDefault(0);
  private static final Parameter TP = Parameter.lag("Tp", "lag of the blades");
  private static final Parameter TETAMAX =
      Parameter.of("TetaMax", "degrees", "highest pitch", ANY).optional();
  private static final Parameter TETAMIN =
      Parameter.of("TetaMin", "degrees", "lowest pitch", ANY).optional();
  private static final Parameter RTETAMAX =
      Parameter.of("RTetaMax", "degrees/s", "highest rise of pitch", ANY).optional();
  private static final Parameter RTETAMIN =
      Parameter.of("RTetaMin", "degrees/s", "fastest fall of pitch, below 0", ANY).optional();

  public Wtpta1() {
    super(
        "WTPTA1",
        "The pitch control of a wind turbine. Its two integrals are limited as one sum.",
        "25 150 30 3 0.1 0.3 27 0 10 -10",
        KIW,
        KPW,
        KIC,
        KPC,
        KCC,
        TP,
        TETAMAX,
        TETAMIN,
        RTETAMAX,
        RTETAMIN);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr excess = d.read(POWER_ORDER).minus(d.read(POWER_REFERENCE));
    Expr speed = d.read(TURBINE_SPEED);
    Expr reference = d.isDriven(SPEED_REFERENCE) ? d.read(SPEED_REFERENCE) : d.constant(speed);
    Expr error = speed.minus(reference).plus(excess.times(d.get(KCC)));
    Expr drive = error.times(d.get(KIW)).plus(excess.times(d.get(KIC)));
    Bounds travel = d.bounds(TETAMIN, TETAMAX);
    Expr integral =
        d.pi("integral", drive, 0, 1, d.expected(PITCH), travel.renamed("the pitch integral's"));
    Expr order = integral.plus(error.times(d.get(KPW))).plus(excess.times(d.get(KPC)));
    return d.servo("pitch", order, TP, d.bounds(RTETAMIN, RTETAMAX), travel);
  }
}
