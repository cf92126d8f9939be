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

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.symbolic.Expr;

/** {@link Exac1}, with one limit on the amplifier and another after it. */
@Internal
public final class Esac1a extends StandardControl {
  public Esac1a() {
    super(
        "ESAC1A",
        "A brushless exciter: IEEE type AC1A.",
        "0.01 0.5 0.2 200 0.05 14 -14 0.9 0.02 0.8 0.2 0.4 1 3.1 0.03 4.2 0.1 9 -9",
        TR,
        TB,
        TC,
        KA,
        TA,
        VAMAX,
        VAMIN,
        TE,
        KF,
        TF,
        KC,
        KD,
        KE,
        E1,
        SE1,
        E2,
        SE2,
        VRMAX,
        VRMIN);
  }

  @Override
  public Expr draw(BlockDiagram d) {
    return Alternator.fieldVoltage(
        d,
        vfe -> {
          Expr error = Regulator.errorLessRate(d, vfe);
          Expr va = Regulator.amplified(d, error, d.constant(vfe), d.bounds(VAMIN, VAMAX));
          return d.clamp(va, d.bounds(VRMIN, VRMAX));
        });
  }
}
