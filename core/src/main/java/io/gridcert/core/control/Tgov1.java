package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;
import static io.gridcert.core.model.Parameter.Scaling.POWER;

import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** The steam governor: Pm = (P0 − w/R)·(1 + s·T2)/((1 + s·T1)(1 + s·T3)) − Dt·w. */
public final class Tgov1 implements Control {
  private static final Parameter R = Parameter.of("R", "pu", "droop", POSITIVE).scaledAs(IMPEDANCE);
  private static final Parameter T1 = Parameter.lag("T1", "valve lag");
  private static final Parameter VMAX =
      Parameter.limit("VMAX", "highest valve position").scaledAs(POWER);
  private static final Parameter VMIN =
      Parameter.limit("VMIN", "lowest valve position").scaledAs(POWER);
  private static final Parameter T2 = Parameter.lag("T2", "turbine lead");
  private static final Parameter T3 = Parameter.lag("T3", "reheater lag");
  private static final Parameter DT =
      Parameter.of("Dt", "pu", "turbine damping", NOT_NEGATIVE).scaledAs(POWER).byDefault(0);

  @Override
  public String name() {
    return "TGOV1";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(R, T1, VMAX, VMIN, T2, T3, DT);
  }

  @Override
  public String summary() {
    return "A steam turbine with a reheater.";
  }

  @Override
  public DyrLayout dyr() {
    return DyrLayout.of(name(), parameters(), "0.05 0.5 1.2 0 2.1 7 0.02");
  }

  /** Stored atlases have its states on the working base, so its parameters are converted. */
  @Override
  public Expr define(Equations eq, Parameters p, Signals machine) {
    // The two lags commute, so the lead is paired with one that is not zero.
    double paired = p.get(T3) > 0 ? p.get(T3) : p.get(T1);
    double single = p.get(T3) > 0 ? p.get(T1) : 0;
    if (paired == 0 && p.get(T2) > 0) {
      throw new InputException("parameter T2 is a lead with no lag; give T1 or T3 above 0");
    }
    Expr p0 = eq.setPoint("P0", machine.restOutput());
    var d = new BlockDiagram(eq, p, machine);
    Expr demand = p0.minus(machine.speed().over(p.get(R)));
    Expr valve = d.lag("valve", demand, single, d.bounds(VMIN, VMAX));
    return d.leadLag("reheater", valve, p.get(T2), paired).minus(machine.speed().times(p.get(DT)));
  }
}
