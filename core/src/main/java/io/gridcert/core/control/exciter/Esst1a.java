package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ControlSignal.FIELD_CURRENT;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.KF;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.control.Regulator.TC;
import static io.gridcert.core.control.Regulator.TF;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VAMAX;
import static io.gridcert.core.control.Regulator.VAMIN;
import static io.gridcert.core.control.Regulator.VIMAX;
import static io.gridcert.core.control.Regulator.VIMIN;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.control.exciter.Rectifier.KC;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * Ef = KA·error·(1 + s·TC)(1 + s·TC1)/((1 + s·TB)(1 + s·TB1)(1 + s·TA)) − KLR·max(Ifd − ILR, 0).
 */
@Internal
public final class Esst1a extends StandardControl {
  private static final Parameter VOS =
      Parameter.code("VOS", "the stabiliser joins the error (1) or the output (2)").byDefault(1);
  private static final Parameter TC1 = Parameter.lag("TC1", "second lead").byDefault(0);
  private static final Parameter TB1 = Parameter.lag("TB1", "second lag").byDefault(0);
  private static final Parameter KLR =
      Parameter.gain("KLR", "gain of the field-current limiter").byDefault(0);
  private static final Parameter ILR =
      Parameter.of("ILR", "pu", "field current above which it acts", ANY).byDefault(0);

  public Esst1a() {
    super(
        "ESST1A",
        "A static exciter fed from the terminal: IEEE type ST1A.",
        "1 1 0.02 0.3 -0.3 1 10 0.2 0.1 190 0.02 9 -9 7.8 -6.7 0.08 0.01 1 4.5 4.4",
        VOS,
        TR,
        VIMAX,
        VIMIN,
        TC,
        TB,
        TC1,
        TB1,
        KA,
        TA,
        VAMAX,
        VAMIN,
        VRMAX,
        VRMIN,
        KC,
        KF,
        TF,
        KLR,
        ILR);
  }

  @Override
  public DyrLayout dyr() {
    return super.dyr().withField("UEL", "VOS");
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr relief = d.excess(d.read(FIELD_CURRENT), ILR, KLR);
    Expr late = d.values().choice(VOS, 0, 1, 2) == 2 ? Regulator.stabilizer(d) : Expr.ZERO;
    Expr restError = d.constant(d.restFieldVoltage().plus(relief).over(d.get(KA)));
    Expr ef =
        d.feedback(
            "Ef",
            d.restFieldVoltage(),
            own -> {
              Expr error = Regulator.errorLessRate(d, own).minus(late).plus(restError);
              Expr first = d.leadLag("leadLag", d.clamp(error, d.bounds(VIMIN, VIMAX)), TC, TB);
              Expr demand = d.leadLag("leadLag1", first, TC1, TB1).times(d.get(KA));
              return d.lag("VA", demand, TA, d.bounds(VAMIN, VAMAX)).plus(late).minus(relief);
            });
    return d.clamp(
        ef,
        d.bounds(VRMIN, VRMAX)
            .map(d.read(VOLTAGE)::times)
            .mapUpper(limit -> limit.minus(Rectifier.drop(d))));
  }
}
