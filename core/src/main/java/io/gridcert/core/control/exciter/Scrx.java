package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ControlSignal.FIELD_CURRENT;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** SEXS's blocks, times |V| if the bridge is fed from the terminal. */
@Internal
public final class Scrx extends StandardControl {
  private static final Parameter TATB =
      Parameter.of("TATB", "ratio", "lead over lag", NOT_NEGATIVE);
  private static final Parameter K = Parameter.of("K", "pu", "gain", POSITIVE);
  private static final Parameter TE = Parameter.lag("TE", "exciter lag");
  private static final Parameter EMIN = Parameter.limit("EMIN", "lowest regulator output");
  private static final Parameter EMAX = Parameter.limit("EMAX", "highest regulator output");
  private static final Parameter CSWITCH =
      Parameter.code("CSWITCH", "fed from the terminal (0) or from a source of its own (1)")
          .byDefault(0);
  private static final Parameter RCRFD =
      Parameter.of(
              "RCRFD",
              "ratio",
              "crowbar over field resistance; 0 if the field current can reverse",
              NOT_NEGATIVE)
          .byDefault(0);

  public Scrx() {
    super(
        "SCRX",
        "A thyristor exciter.",
        "0.1 10 100 0.05 -4 5 0 10",
        TATB,
        TB,
        K,
        TE,
        EMIN,
        EMAX,
        CSWITCH,
        RCRFD);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr source = d.values().isOn(CSWITCH) ? Expr.ONE : d.read(VOLTAGE);
    Expr z = d.leadLag("leadLag", Regulator.error(d), d.get(TATB) * d.get(TB), d.get(TB));
    Expr demand = d.constant(d.restFieldVoltage().over(source)).plus(z.times(d.get(K)));
    Expr ef = d.lag("VR", demand, TE, d.bounds(EMIN, EMAX)).times(source);
    if (d.get(RCRFD) == 0) {
      return ef;
    }
    Expr current = d.read(FIELD_CURRENT);
    Expr forward = d.isWithin(current, Bounds.atLeast("Ifd = 0", Expr.ZERO));
    return Expr.select(forward, ef, current.times(-d.get(RCRFD)));
  }
}
