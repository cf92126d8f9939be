package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.control.ExciterField.E1;
import static io.gridcert.core.control.ExciterField.E2;
import static io.gridcert.core.control.ExciterField.KD;
import static io.gridcert.core.control.ExciterField.KE;
import static io.gridcert.core.control.ExciterField.SE1;
import static io.gridcert.core.control.ExciterField.SE2;
import static io.gridcert.core.control.ExciterField.TE;
import static io.gridcert.core.control.Regulator.KA;
import static io.gridcert.core.control.Regulator.TA;
import static io.gridcert.core.control.Regulator.TB;
import static io.gridcert.core.control.Regulator.TC;
import static io.gridcert.core.control.Regulator.TR;
import static io.gridcert.core.control.Regulator.VAMAX;
import static io.gridcert.core.control.Regulator.VAMIN;
import static io.gridcert.core.control.Regulator.VRMAX;
import static io.gridcert.core.control.Regulator.VRMIN;
import static io.gridcert.core.control.exciter.Rectifier.KC;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Regulator;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * VR = VA − VH drives an {@link Alternator}.
 *
 * <pre>
 * VA = KA·error·(1 + s·TK)(1 + s·TC)/((1 + s·TA)(1 + s·TB))
 * VH = KH·max(VFE − VFELIM, 0)·(1 + s·TJ)/(1 + s·TH)
 * </pre>
 */
@Internal
public final class Esac6a extends StandardControl {
  private static final Parameter TK = Parameter.lag("TK", "regulator lead").byDefault(0);
  private static final Parameter VFELIM =
      Parameter.of("VFELIM", "pu", "exciter's field current above which VH acts", ANY).byDefault(0);
  private static final Parameter KH = Parameter.gain("KH", "gain of VH").byDefault(0);
  private static final Parameter VHMAX = Parameter.limit("VHMAX", "highest VH");
  private static final Parameter TH = Parameter.lag("TH", "lag of VH").byDefault(0);
  private static final Parameter TJ = Parameter.lag("TJ", "lead of VH").byDefault(0);

  public Esac6a() {
    super(
        "ESAC6A",
        "An alternator whose regulator is fed from the terminal: IEEE type AC6A.",
        "0.02 536 0.086 0.18 9 3 75 -75 44 -36 1 19 92 75 0.08 0.02 0.17 1.9 1.6 5.5 0.04 7.4 0.21",
        TR,
        KA,
        TA,
        TK,
        TB,
        TC,
        VAMAX,
        VAMIN,
        VRMAX,
        VRMIN,
        TE,
        VFELIM,
        KH,
        VHMAX,
        TH,
        TJ,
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
        vfe -> {
          Expr excess = d.excess(vfe, VFELIM, KH);
          Expr vh =
              excess.is(0)
                  ? excess
                  : d.leadLag("VH", d.clamp(excess, Bounds.atMost(d.values(), VHMAX)), TJ, TH);
          Expr shaped = d.leadLag("leadLag", d.leadLag("VA", Regulator.error(d), TK, TA), TC, TB);
          Expr va =
              d.clamp(
                  d.constant(vfe.plus(vh)).plus(shaped.times(d.get(KA))), d.bounds(VAMIN, VAMAX));
          return d.clamp(va.minus(vh), d.bounds(VRMIN, VRMAX).map(d.read(VOLTAGE)::times));
        });
  }
}
