package io.gridcert.core.control.governor;

import static io.gridcert.core.control.ControlSignal.MECHANICAL_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Pm = min(P0 − w/R, AT + KT·(AT − Pm/(1 + s·T3)))/((1 + s·T1)(1 + s·T2)) − Dturb·w. */
@Internal
public final class Gast extends StandardControl {
  private static final Parameter R = Parameter.of("R", "pu", "droop", POSITIVE);
  private static final Parameter T1 = Parameter.lag("T1", "valve lag");
  private static final Parameter T2 = Parameter.lag("T2", "fuel system lag");
  private static final Parameter T3 = Parameter.lag("T3", "lag of the exhaust temperature");
  private static final Parameter AT =
      Parameter.limit("AT", "load limit at the ambient temperature");
  private static final Parameter KT = Parameter.gain("KT", "gain of that limiter").byDefault(0);
  private static final Parameter VMAX = Parameter.limit("VMAX", "highest valve position");
  private static final Parameter VMIN = Parameter.limit("VMIN", "lowest valve position");
  private static final Parameter DTURB =
      Parameter.of("Dturb", "pu", "turbine damping", ANY).byDefault(0);

  public Gast() {
    super(
        "GAST",
        "A simple gas turbine.",
        "0.05 0.4 0.1 3 1.1 2 1.2 0 0.1",
        R,
        T1,
        T2,
        T3,
        AT,
        KT,
        VMAX,
        VMIN,
        DTURB);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr p0 = d.powerSetPoint("P0", d.expected(MECHANICAL_POWER));
    Expr speed = d.read(SPEED);
    Expr power =
        d.feedback(
            "fuel",
            p0,
            fuel -> {
              Expr demand = p0.minus(speed.over(d.get(R)));
              if (d.values().has(AT)) {
                Expr room = d.lag("temperature", fuel, T3).negated().plus(d.get(AT));
                demand = d.lowGate(demand, AT.name(), room.times(d.get(KT)).plus(d.get(AT)));
              }
              return d.lag("fuel", d.lag("valve", demand, T1, d.bounds(VMIN, VMAX)), T2);
            });
    return d.output(MECHANICAL_POWER, power.minus(speed.times(d.get(DTURB))));
  }
}
