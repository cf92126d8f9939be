package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;

/** The voltage regulator that the IEEE static and rotating exciters share. */
final class Regulator {
  static final Parameter TR = Parameter.lag("TR", "transducer lag").byDefault(0);
  static final Parameter TC = Parameter.lag("TC", "lead of the gain reduction").byDefault(0);
  static final Parameter TB = Parameter.lag("TB", "lag of the gain reduction").byDefault(0);
  static final Parameter KA = Parameter.of("KA", "pu", "regulator gain", POSITIVE);
  static final Parameter TA = Parameter.lag("TA", "regulator lag");
  static final Parameter KF =
      Parameter.of("KF", "pu·s", "rate feedback gain", NOT_NEGATIVE).byDefault(0);
  static final Parameter TF = Parameter.lag("TF", "rate feedback lag").byDefault(0);
  static final Parameter VRMIN = Parameter.limit("VRMIN", "lowest regulator output");
  static final Parameter VRMAX = Parameter.limit("VRMAX", "highest regulator output");

  private Regulator() {}

  /**
   * The regulator's output.
   *
   * <pre>
   * z = (V0 − |V|/(1 + s·TR) − Ef·s·KF/(1 + s·TF)) · (1 + s·TC)/(1 + s·TB)
   * VR = (VR0 + KA·z)/(1 + s·TA)
   * </pre>
   */
  static Expr output(Equations eq, Parameters p, Expr voltage, Expr ef, Expr vr0) {
    if (p.get(KF) > 0 && p.get(TF) == 0) {
      throw new InputException("parameter TF is 0 but KF is not; give TF above 0, or KF: 0");
    }
    Expr error =
        eq.setPoint("V0", voltage)
            .minus(Blocks.lag(eq, "Vm", voltage, p.get(TR)))
            .minus(Blocks.washout(eq, "rateFeedback", ef, p.get(KF), p.get(TF)));
    Expr z = p.has(TB) ? Blocks.leadLag(eq, "leadLag", error, p.get(TC), p.get(TB)) : error;
    return Blocks.lag(eq, "VR", vr0.plus(z.times(p.get(KA))), p.get(TA));
  }
}
