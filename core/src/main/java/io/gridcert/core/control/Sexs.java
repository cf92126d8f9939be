package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** The simplified exciter: Ef = (Ef0 + K·(V0 − |V|)·(1 + s·TATB·TB)/(1 + s·TB)) / (1 + s·TE). */
public final class Sexs implements Control {
  private static final Parameter TATB =
      Parameter.of("TATB", "ratio", "lead over lag", NOT_NEGATIVE);
  private static final Parameter TB = Parameter.lag("TB", "lag of the gain reduction");
  private static final Parameter K = Parameter.of("K", "pu", "gain", POSITIVE);
  private static final Parameter TE = Parameter.lag("TE", "exciter lag");
  private static final Parameter EMIN = Parameter.limit("EMIN", "lowest field voltage");
  private static final Parameter EMAX = Parameter.limit("EMAX", "highest field voltage");

  @Override
  public String name() {
    return "SEXS";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(TATB, TB, K, TE, EMIN, EMAX);
  }

  @Override
  public Expr define(Equations eq, Parameters p, Signals machine) {
    Expr ef0 = eq.setPoint("Ef0", machine.restOutput());
    Expr error = eq.setPoint("V0", machine.voltage()).minus(machine.voltage());
    Expr z = Blocks.leadLag(eq, "leadLag", error, p.get(TATB) * p.get(TB), p.get(TB));
    eq.limit(ef0, p, EMIN, EMAX);
    return Blocks.lag(eq, "Ef", ef0.plus(z.times(p.get(K))), p.get(TE));
  }
}
