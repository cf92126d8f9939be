package io.gridcert.core.control;

import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.KF;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.control.Regulator.TC;
import static io.gridcert.core.control.Regulator.TF;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VIMAX;
import static io.gridcert.core.control.Regulator.VIMIN;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Limiter;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/** The static exciter: the regulator's output is the field voltage. */
public final class Exst1 implements BlockControl {
  private static final Parameter KC =
      Parameter.of("KC", "pu", "rectifier drop, which lowers both limits", NOT_NEGATIVE)
          .byDefault(0);

  @Override
  public String name() {
    return "EXST1";
  }

  @Override
  public String summary() {
    return "The static exciter of 1981. It is fed from the terminal, so `VRMAX` and `VRMIN` are multiplied by the voltage.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(TR, VIMAX, VIMIN, TC, TB, KA, TA, VRMAX, VRMIN, KC, KF, TF);
  }

  @Override
  public DyrLayout dyr() {
    return DyrLayout.of(name(), parameters(), "0.02 0.2 -0.2 1 10 200 0.02 7 -6 0.04 0.01 1");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr ef0 = d.setPoint("Ef0", d.restFieldVoltage());
    Expr voltage = d.read(ControlSignal.VOLTAGE);
    Expr drop = d.read(ControlSignal.FIELD_CURRENT).times(d.get(KC));
    Limiter output =
        d.sheet()
            .limiter(ef0, d.bounds(VRMIN, VRMAX).map(limit -> limit.times(voltage).minus(drop)));
    // Our error is 0 at rest, where the real one is Ef/KA.
    Bounds errors = d.bounds(VIMIN, VIMAX).map(limit -> limit.minus(ef0.over(d.get(KA))));
    return output.clamp(
        d.feedback(
            "VR",
            ef0,
            vr ->
                Regulator.amplified(
                    d, d.clamp(Regulator.errorLessRate(d, vr), errors), ef0, Bounds.NONE)));
  }
}
