package io.gridcert.core.control;

import static io.gridcert.core.control.ExciterField.E1;
import static io.gridcert.core.control.ExciterField.E2;
import static io.gridcert.core.control.ExciterField.KE;
import static io.gridcert.core.control.ExciterField.SE1;
import static io.gridcert.core.control.ExciterField.SE2;
import static io.gridcert.core.control.ExciterField.TE;
import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.KF;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.control.Regulator.TC;
import static io.gridcert.core.control.Regulator.TF;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;

import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** The DC exciters: a regulator drives TE·Ef' = VR − (KE + S(Ef))·Ef. */
public enum RotatingExciter implements BlockControl {
  /** Has no gain reduction. */
  IEEET1,
  IEEEX1,
  /** Sits on the machine's shaft, so its output grows with speed. */
  EXDC2;

  @Override
  public List<Parameter> parameters() {
    return this == IEEET1
        ? List.of(TR, KA, TA, VRMAX, VRMIN, KE, TE, KF, TF, E1, SE1, E2, SE2)
        : List.of(TR, KA, TA, TB, TC, VRMAX, VRMIN, KE, TE, KF, TF, E1, SE1, E2, SE2);
  }

  @Override
  public String summary() {
    return switch (this) {
      case IEEET1 -> "The DC exciter of 1968, with no gain reduction.";
      case IEEEX1 -> "The DC exciter of 1979.";
      case EXDC2 -> "A DC exciter on the machine's shaft, so its output grows with speed.";
    };
  }

  @Override
  public DyrLayout dyr() {
    String reduction = this == IEEET1 ? "" : "2 1 ";
    return ExciterField.withConventions(
        DyrLayout.of(
                name(),
                parameters(),
                "0.02 25 0.2 " + reduction + "5 -4 1 0.6 0.1 1.1 0 2.3 0.1 3.1 0.33")
            .withField("Switch", "E1"));
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr ef = ExciterField.directCurrent(d, d.bounds(VRMIN, VRMAX));
    return this == EXDC2 ? ef.times(d.read(ControlSignal.SPEED).plus(1)) : ef;
  }
}
