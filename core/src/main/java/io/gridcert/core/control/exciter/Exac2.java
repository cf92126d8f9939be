package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ExciterField.E1;
import static io.gridcert.core.control.ExciterField.E2;
import static io.gridcert.core.control.ExciterField.KD;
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
import static io.gridcert.core.control.Regulator.VAMAX;
import static io.gridcert.core.control.Regulator.VAMIN;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.control.exciter.Rectifier.KC;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** VR = KB·min(VA − KH·VFE, KL·(VLR − VFE)) drives an {@link Alternator}. */
@Internal
public final class Exac2 extends StandardControl {
  private static final Parameter KB =
      Parameter.of("KB", "pu", "gain of the second stage", POSITIVE);
  private static final Parameter KL =
      Parameter.gain("KL", "gain of the exciter's field-current limiter; 0 for none").byDefault(0);
  private static final Parameter KH =
      Parameter.gain("KH", "feedback of the exciter's field current").byDefault(0);
  private static final Parameter VLR = Parameter.limit("VLR", "setting of that limiter");

  public Exac2() {
    super(
        "EXAC2",
        "A brushless exciter of high initial response.",
        "0.02 1 0.5 400 0.05 50 -50 2 25 -25 0.6 4 0.5 0.05 1 0.1 0.8 1 12 3.3 0.01 4.4 0.04",
        TR,
        TB,
        TC,
        KA,
        TA,
        VAMAX,
        VAMIN,
        KB,
        VRMAX,
        VRMIN,
        TE,
        KL,
        KH,
        KF,
        TF,
        KC,
        KD,
        KE,
        VLR,
        E1,
        SE1,
        E2,
        SE2);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    return Alternator.fieldVoltage(
        d,
        vfe -> {
          Expr va0 = d.constant(vfe.times(1 / d.get(KB) + d.get(KH)));
          Expr va =
              Regulator.amplified(d, Regulator.errorLessRate(d, vfe), va0, d.bounds(VAMIN, VAMAX));
          Expr demand = va.minus(vfe.times(d.get(KH)));
          if (d.get(KL) > 0 && d.values().has(VLR)) {
            demand = d.lowGate(demand, VLR.name(), vfe.minus(d.get(VLR)).times(-d.get(KL)));
          }
          return d.clamp(demand.times(d.get(KB)), d.bounds(VRMIN, VRMAX));
        });
  }
}
