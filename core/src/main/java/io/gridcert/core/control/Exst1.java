package io.gridcert.core.control;

import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.KF;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.control.Regulator.TC;
import static io.gridcert.core.control.Regulator.TF;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** The static exciter: the regulator's output is the field voltage. */
public final class Exst1 implements Control {
  private static final Parameter VIMAX = Parameter.limit("VIMAX", "highest voltage error");
  private static final Parameter VIMIN = Parameter.limit("VIMIN", "lowest voltage error");
  private static final Parameter KC =
      Parameter.of("KC", "pu", "rectifier drop, which lowers both limits", NOT_NEGATIVE)
          .byDefault(0);

  @Override
  public String name() {
    return "EXST1";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(TR, VIMAX, VIMIN, TC, TB, KA, TA, VRMAX, VRMIN, KC, KF, TF);
  }

  @Override
  public Expr define(Equations eq, Parameters p, Signals machine) {
    Expr ef0 = eq.setPoint("Ef0", machine.restOutput());
    // At rest the field current equals Ef, and the error that holds it is Ef/KA.
    eq.limit(ef0.times(1 + p.get(KC)), p, VRMIN, VRMAX);
    eq.limit(ef0.over(p.get(KA)), p, VIMIN, VIMAX);
    return eq.feedback(ef0, ef -> Regulator.output(eq, p, machine.voltage(), ef, ef0));
  }
}
