package io.gridcert.core.control.exciter;

import static io.gridcert.core.control.ControlSignal.FIELD_CURRENT;
import static io.gridcert.core.control.ExciterField.KD;
import static io.gridcert.core.control.ExciterField.TE;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.ExciterField;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.symbolic.Expr;
import java.util.function.UnaryOperator;

/** An AC exciter and its diodes: TE·VE' = VR − VFE, where VFE = (KE + S(VE))·VE + KD·Ifd. */
final class Alternator {
  private Alternator() {}

  /** The field voltage, given the regulator that makes VR from VFE. VR must rest at VFE. */
  static Expr fieldVoltage(BlockDiagram d, UnaryOperator<Expr> regulator) {
    Expr ve = d.sheet().state("VE", Rectifier.restSource(d));
    Expr vfe = ExciterField.demand(d, ve).plus(d.read(FIELD_CURRENT).times(d.get(KD)));
    Expr rate = regulator.apply(vfe).minus(vfe).over(d.get(TE));
    d.sheet()
        .rate(1, ve, d.sheet().limiter(ve, Bounds.atLeast("VE = 0", Expr.ZERO)).rate(ve, rate));
    return Rectifier.output(d, ve);
  }
}
