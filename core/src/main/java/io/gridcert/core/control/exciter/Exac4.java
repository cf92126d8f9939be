package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.control.Regulator.TC;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VIMAX;
import static io.gridcert.core.control.Regulator.VIMIN;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockControl;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.ControlSignal;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** Ef = KA·error·(1 + s·TC)/((1 + s·TB)(1 + s·TA)), within limits that fall with KC·Ifd. */
@Internal
public final class Exac4 implements BlockControl {
  private static final Parameter KC =
      Parameter.of("KC", "pu", "rectifier drop", NOT_NEGATIVE).byDefault(0);

  @Override
  public String name() {
    return "EXAC4";
  }

  @Override
  public String summary() {
    return "An alternator with a controlled rectifier.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(TR, VIMAX, VIMIN, TC, TB, KA, TA, VRMAX, VRMIN, KC);
  }

  @Override
  public DyrLayout dyr() {
    return DyrLayout.of(name(), parameters(), "0.02 0.2 -0.2 1 10 200 0.02 5.6 -4.5 0.05");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr restError = d.constant(d.restFieldVoltage().over(d.get(KA)));
    Expr error = d.clamp(Regulator.error(d).plus(restError), d.bounds(VIMIN, VIMAX));
    Expr demand = d.leadLag("leadLag", error, TC, TB).times(d.get(KA));
    Expr drop = d.read(ControlSignal.FIELD_CURRENT).times(d.get(KC));
    return d.lag("Ef", demand, TA, d.bounds(VRMIN, VRMAX).map(limit -> limit.minus(drop)));
  }
}
