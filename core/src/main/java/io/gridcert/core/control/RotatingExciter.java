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
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** The DC exciters: a regulator drives TE·Ef' = VR − (KE + S(Ef))·Ef. */
public enum RotatingExciter implements Control {
  /** Has no gain reduction. */
  IEEET1,
  IEEEX1,
  /** Sits on the machine's shaft, so its output grows with speed. */
  EXDC2;

  private static final Parameter KE =
      Parameter.of("KE", "pu", "field constant, negative if self-excited", ANY);
  private static final Parameter TE = Parameter.timeConstant("TE", "exciter time constant");
  private static final Parameter E1 =
      saturation("E1", "field voltage of the first saturation point");
  private static final Parameter SE1 = saturation("SE1", "saturation at E1");
  private static final Parameter E2 =
      saturation("E2", "field voltage of the second saturation point");
  private static final Parameter SE2 = saturation("SE2", "saturation at E2");

  @Override
  public List<Parameter> parameters() {
    return this == IEEET1
        ? List.of(TR, KA, TA, VRMAX, VRMIN, KE, TE, KF, TF, E1, SE1, E2, SE2)
        : List.of(TR, KA, TA, TB, TC, VRMAX, VRMIN, KE, TE, KF, TF, E1, SE1, E2, SE2);
  }

  @Override
  public Expr define(Equations eq, Parameters p, Signals machine) {
    Saturation s = Saturation.through(p.get(E1), p.get(SE1), p.get(E2), p.get(SE2));
    Expr ef = eq.state("Ef", machine.restOutput());
    Expr demand = ef.times(p.get(KE)).plus(s.timesArgument(ef));
    Expr vr0 = eq.setPoint("VR0", demand);
    eq.rate(p.get(TE), ef, Regulator.output(eq, p, machine.voltage(), ef, vr0).minus(demand));
    eq.limit(vr0, p, VRMIN, VRMAX);
    return this == EXDC2 ? ef.times(machine.speed().plus(1)) : ef;
  }

  private static Parameter saturation(String name, String meaning) {
    return Parameter.of(name, "pu", meaning, NOT_NEGATIVE).byDefault(0);
  }
}
