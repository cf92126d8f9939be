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
import static io.gridcert.core.control.exciter.Rectifier.KC;
import static io.gridcert.core.control.exciter.Rectifier.KI;
import static io.gridcert.core.control.exciter.Rectifier.KP;
import static io.gridcert.core.control.exciter.Rectifier.THETAP;
import static io.gridcert.core.control.exciter.Rectifier.VBMAX;
import static io.gridcert.core.control.exciter.Rectifier.XL;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** Ef = VB·VM, with VM = KM·(VR − KG·Ef)/(1 + s·TM) and VR from the usual regulator. */
@Internal
public final class Esst3a extends StandardControl {
  private static final Parameter KM = Parameter.of("KM", "pu", "gain of the inner loop", POSITIVE);
  private static final Parameter KG =
      Parameter.gain("KG", "feedback of the field voltage").byDefault(0);
  private static final Parameter VGMAX = Parameter.limit("VGMAX", "highest feedback");
  private static final Parameter TM = Parameter.lag("TM", "lag of the inner loop");
  private static final Parameter VMMAX =
      Parameter.limit("VMMAX", "highest output of the inner loop");
  private static final Parameter VMMIN =
      Parameter.limit("VMMIN", "lowest output of the inner loop");

  public Esst3a() {
    super(
        "ESST3A",
        "A static exciter with an inner loop on the field voltage: IEEE type ST3A.",
        "0.02 0.2 -0.2 7.9 1 6.7 200 0.02 10 -10 1 6.2 0.5 9 0.2 0.08 5.8 10 0.4 1 0",
        TR,
        VIMAX,
        VIMIN,
        KM,
        TC,
        TB,
        KA,
        TA,
        VRMAX,
        VRMIN,
        KG,
        KP,
        KI,
        VBMAX,
        KC,
        XL,
        VGMAX,
        THETAP,
        TM,
        VMMAX,
        VMMIN,
        Rectifier.SW1);
  }

  @Override
  public DyrLayout dyr() {
    return super.dyr().without(Rectifier.SW1);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr vb = Rectifier.compoundSource(d);
    Expr ef0 = d.restFieldVoltage();
    Expr vr0 = ef0.over(vb).over(d.get(KM)).plus(ef0.times(d.get(KG)));
    Expr error =
        d.clamp(Regulator.error(d).plus(d.constant(vr0.over(d.get(KA)))), d.bounds(VIMIN, VIMAX));
    Expr vr = Regulator.amplified(d, error, Expr.ZERO, d.bounds(VRMIN, VRMAX));
    return d.feedback(
        "Ef",
        ef0,
        ef -> {
          Expr vg =
              d.get(KG) == 0
                  ? Expr.ZERO
                  : d.clamp(ef.times(d.get(KG)), Bounds.atMost(d.values(), VGMAX));
          return d.lag("VM", vr.minus(vg).times(d.get(KM)), TM, d.bounds(VMMIN, VMMAX)).times(vb);
        });
  }
}
