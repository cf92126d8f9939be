package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** Ef = (Ef0 + K·(V0 − |V|)·(1 + s·TATB·TB)/(1 + s·TB)) / (1 + s·TE). */
public final class Sexs implements BlockControl {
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
  public String summary() {
    return "The simplified exciter: a gain reduction and one lag.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(TATB, TB, K, TE, EMIN, EMAX);
  }

  @Override
  public DyrLayout dyr() {
    return DyrLayout.of(name(), parameters(), "0.1 10 100 0.05 -4 5");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr ef0 = d.setPoint("Ef0", d.restFieldVoltage());
    Expr z = d.leadLag("leadLag", Regulator.error(d), d.get(TATB) * d.get(TB), d.get(TB));
    return d.lag("Ef", ef0.plus(z.times(d.get(K))), TE, d.bounds(EMIN, EMAX));
  }
}
