package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.control.exciter.Rectifier.KC;
import static io.gridcert.core.control.exciter.Rectifier.KI;
import static io.gridcert.core.control.exciter.Rectifier.KP;
import static io.gridcert.core.control.exciter.Rectifier.THETAP;
import static io.gridcert.core.control.exciter.Rectifier.VBMAX;
import static io.gridcert.core.control.exciter.Rectifier.XL;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Ef = VB·(KPM + KIM/s)·(VR/(1 + s·TA) − KG·Ef), with VR = (KPR + KIR/s)·error. */
@Internal
public final class Esst4b extends StandardControl {
  private static final Parameter KPR = Parameter.gain("KPR", "proportional gain of the regulator");
  private static final Parameter KIR =
      Parameter.of("KIR", "pu/s", "integral gain of the regulator", NOT_NEGATIVE);
  private static final Parameter KPM =
      Parameter.gain("KPM", "proportional gain of the inner loop").byDefault(1);
  private static final Parameter KIM =
      Parameter.of("KIM", "pu/s", "integral gain of the inner loop", NOT_NEGATIVE).byDefault(0);
  private static final Parameter VMMAX =
      Parameter.limit("VMMAX", "highest output of the inner loop");
  private static final Parameter VMMIN =
      Parameter.limit("VMMIN", "lowest output of the inner loop");
  private static final Parameter KG =
      Parameter.gain("KG", "feedback of the field voltage").byDefault(0);

  public Esst4b() {
    super(
        "ESST4B",
        "A static exciter with a PI regulator: IEEE type ST4B.",
        "0.02 4 3.4 1 -0.87 0.02 1 0 1 -0.87 0 6.2 0 8 0.1 0 0",
        TR,
        KPR,
        KIR,
        VRMAX,
        VRMIN,
        TA,
        KPM,
        KIM,
        VMMAX,
        VMMIN,
        KG,
        KP,
        KI,
        VBMAX,
        KC,
        XL,
        THETAP,
        Rectifier.SW1);
  }

  @Override
  public DyrLayout dyr() {
    return super.dyr().without(Rectifier.SW1);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    if (d.get(KPM) == 0 && d.get(KIM) == 0) {
      throw new InputException("parameters KPM and KIM are both 0, so it has no output; give KPM");
    }
    Expr vb = Rectifier.compoundSource(d);
    Expr ef0 = d.restFieldVoltage();
    Expr vm0 = ef0.over(vb);
    Expr innerError0 = d.constant(d.get(KIM) > 0 ? Expr.ZERO : vm0.over(d.get(KPM)));
    Expr vr0 = innerError0.plus(ef0.times(d.get(KG)));
    Expr va =
        d.lag("VA", d.pi("VR", Regulator.error(d), KPR, KIR, vr0, d.bounds(VRMIN, VRMAX)), TA);
    return d.feedback(
        "Ef",
        ef0,
        ef -> {
          Expr error = va.minus(ef.times(d.get(KG))).minus(innerError0);
          return d.pi("VM", error, KPM, KIM, vm0, d.bounds(VMMIN, VMMAX)).times(vb);
        });
  }
}
