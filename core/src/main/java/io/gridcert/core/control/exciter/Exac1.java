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
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.control.exciter.Rectifier.KC;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.symbolic.Expr;

/** The regulator, with rate feedback from VFE, drives an {@link Alternator}. */
@Internal
public final class Exac1 extends StandardControl {
  public Exac1() {
    super(
        "EXAC1",
        "A brushless exciter, as of 1981.",
        "0.02 1.7 0.9 320 0.03 14 -14 0.8 0.04 1 0.2 0.4 1 2.5 0.03 4.2 0.18",
        TR,
        TB,
        TC,
        KA,
        TA,
        VRMAX,
        VRMIN,
        TE,
        KF,
        TF,
        KC,
        KD,
        KE,
        E1,
        SE1,
        E2,
        SE2);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    return Alternator.fieldVoltage(
        d,
        vfe ->
            Regulator.amplified(
                d, Regulator.errorLessRate(d, vfe), d.constant(vfe), d.bounds(VRMIN, VRMAX)));
  }
}
