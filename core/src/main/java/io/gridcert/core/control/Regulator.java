package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/** The pieces of a voltage regulator that the exciters share. */
@Internal
public final class Regulator {
  public static final Parameter TR = Parameter.lag("TR", "transducer lag").byDefault(0);
  public static final Parameter TC = Parameter.lag("TC", "lead of the gain reduction").byDefault(0);
  public static final Parameter TB = Parameter.lag("TB", "lag of the gain reduction").byDefault(0);
  public static final Parameter KA = Parameter.of("KA", "pu", "regulator gain", POSITIVE);
  public static final Parameter TA = Parameter.lag("TA", "regulator lag");
  public static final Parameter KF =
      Parameter.of("KF", "pu·s", "rate feedback gain", NOT_NEGATIVE).byDefault(0);
  public static final Parameter TF = Parameter.lag("TF", "rate feedback lag").byDefault(0);
  public static final Parameter VRMIN = Parameter.limit("VRMIN", "lowest regulator output");
  public static final Parameter VRMAX = Parameter.limit("VRMAX", "highest regulator output");
  public static final Parameter VIMAX = Parameter.limit("VIMAX", "highest voltage error");
  public static final Parameter VIMIN = Parameter.limit("VIMIN", "lowest voltage error");

  public static final Parameter VAMAX = Parameter.limit("VAMAX", "highest amplifier output");
  public static final Parameter VAMIN = Parameter.limit("VAMIN", "lowest amplifier output");

  private Regulator() {}

  /** V0 − Vc/(1 + s·TR) + Vs, which is 0 at rest. A regulator with no TR has no transducer lag. */
  public static Expr error(BlockDiagram d) {
    Expr voltage = d.read(ControlSignal.COMPENSATED_VOLTAGE);
    return d.setPoint("V0", voltage)
        .minus(d.values().has(TR) ? d.lag("Vm", voltage, TR) : voltage)
        .plus(stabilizer(d));
  }

  /** Vs, less what a stabiliser with no washout gives at rest: the reference makes up for that. */
  public static Expr stabilizer(BlockDiagram d) {
    Expr output = d.read(ControlSignal.STABILIZER_OUTPUT);
    return output.minus(d.constant(output));
  }

  /** The error, less {@code signal}·s·KF/(1 + s·TF). */
  public static Expr errorLessRate(BlockDiagram d, Expr signal) {
    return error(d).minus(d.washout("rateFeedback", signal, KF, TF));
  }

  /** {@code signal}·s·KF/((1 + s·first)(1 + s·second)). Either lag may be 0. */
  @Internal
  public static Expr rateThroughTwoLags(
      BlockDiagram d, Expr signal, Parameter first, Parameter second) {
    boolean swapped = d.get(first) == 0 && d.get(second) > 0;
    return d.lag(
        "rateLag",
        d.washout("rateFeedback", signal, KF, swapped ? second : first),
        swapped ? first : second);
  }

  /** VR = (VR0 + KA·error·(1 + s·TC)/(1 + s·TB))/(1 + s·TA). */
  public static Expr amplified(BlockDiagram d, Expr error, Expr vr0, Bounds bounds) {
    Expr z = d.values().has(TB) ? d.leadLag("leadLag", error, TC, TB) : error;
    return d.lag("VR", vr0.plus(z.times(d.get(KA))), TA, bounds);
  }
}
