package io.gridcert.core.control.governor;

import static io.gridcert.core.control.ControlSignal.MECHANICAL_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * A hydro turbine with a rigid water column, of flow q, head h and gate g.
 *
 * <pre>
 * e = (R·(c0 − c) − w)/(1 + s·Tf)      c = e·(1 + s·Tr)/(s·r·Tr)      g = c/(1 + s·Tg)
 * h = (q/g)²      Tw·q' = 1 − h        Pm = At·h·(q − qNL) − Dturb·g·w
 * </pre>
 */
@Internal
public final class Hygov extends StandardControl {
  private static final Parameter R = Parameter.gain("R", "permanent droop");
  private static final Parameter TEMPORARY_R = Parameter.of("r", "pu", "temporary droop", POSITIVE);
  private static final Parameter TR = Parameter.timeConstant("Tr", "governor time constant");
  private static final Parameter TF = Parameter.timeConstant("Tf", "filter lag");
  private static final Parameter TG = Parameter.lag("Tg", "gate servo lag");
  private static final Parameter VELM =
      Parameter.of("VELM", "pu/s", "highest gate speed", ANY).optional();
  private static final Parameter GMAX = Parameter.limit("GMAX", "highest gate opening");
  private static final Parameter GMIN = Parameter.limit("GMIN", "lowest gate opening");
  private static final Parameter TW = Parameter.timeConstant("Tw", "water time constant");
  private static final Parameter AT = Parameter.of("At", "pu", "turbine gain", POSITIVE);
  private static final Parameter DTURB =
      Parameter.of("Dturb", "pu", "turbine damping", ANY).byDefault(0);
  private static final Parameter QNL = Parameter.gain("qNL", "flow at no load").byDefault(0);

  public Hygov() {
    super(
        "HYGOV",
        "A hydro turbine with temporary droop.",
        "0.05 0.4 6 0.05 0.4 0.2 1 0 1.3 1.3 0.4 0.06",
        R,
        TEMPORARY_R,
        TR,
        TF,
        TG,
        VELM,
        GMAX,
        GMIN,
        TW,
        AT,
        DTURB,
        QNL);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr c0 = d.powerSetPoint("P0", d.expected(MECHANICAL_POWER)).over(d.get(AT)).plus(d.get(QNL));
    Expr speed = d.read(SPEED);
    Expr order =
        d.integrator(
            "gateOrder",
            c0,
            d.bounds(GMIN, GMAX),
            c -> {
              Expr error = c0.minus(c).times(d.get(R)).minus(speed);
              Expr e = d.lag("filter", error, TF);
              Expr rate =
                  e.over(d.get(TR)).plus(error.minus(e).over(d.get(TF))).over(d.get(TEMPORARY_R));
              return d.clamp(rate, Bounds.within(d.values(), VELM));
            });
    Expr gate = d.lag("gate", order, TG);
    Expr flow =
        d.integrator(
            "flow", gate, Bounds.NONE, q -> Expr.ONE.minus(q.over(gate).squared()).over(d.get(TW)));
    Expr power = flow.over(gate).squared().times(flow.minus(d.get(QNL))).times(d.get(AT));
    return d.output(MECHANICAL_POWER, power.minus(gate.times(speed).times(d.get(DTURB))));
  }
}
