package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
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

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.ExciterField;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.symbolic.Expr;

/** The DC exciters that differ from IEEEX1 only in their limits, or by a factor of speed. */
@Internal
public final class Esdc extends StandardControl {
  public static final Control ESDC1A =
      new Esdc("ESDC1A", "A DC exciter: IEEE type DC1A.", false, false);
  public static final Control ESDC2A =
      new Esdc(
          "ESDC2A",
          "A DC exciter whose regulator's limits follow the terminal voltage: IEEE type DC2A.",
          true,
          false);
  public static final Control EXDC1 =
      new Esdc(
          "EXDC1",
          "The DC exciter of 1981, on the machine's shaft, so its output grows with speed.",
          false,
          true);

  private final boolean busFed;
  private final boolean onShaft;

  private Esdc(String name, String summary, boolean busFed, boolean onShaft) {
    super(
        name,
        summary,
        "0.03 42 0.06 1.2 0.6 8 -8 1 0.65 0.07 1 0 2.3 0.05 3.6 0.32",
        TR,
        KA,
        TA,
        TB,
        TC,
        VRMAX,
        VRMIN,
        KE,
        TE,
        KF,
        TF,
        E1,
        SE1,
        E2,
        SE2);
    this.busFed = busFed;
    this.onShaft = onShaft;
  }

  @Override
  public DyrLayout dyr() {
    return ExciterField.withConventions(super.dyr().withField("Switch", "E1"));
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Bounds limits = d.bounds(VRMIN, VRMAX);
    Expr ef = ExciterField.directCurrent(d, busFed ? limits.map(d.read(VOLTAGE)::times) : limits);
    return onShaft ? ef.times(d.read(SPEED).plus(1)) : ef;
  }
}
