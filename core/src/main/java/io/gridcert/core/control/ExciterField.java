package io.gridcert.core.control;

import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrValues;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.function.ToDoubleFunction;

/** The field circuit of a rotating exciter: TE·E' = VR − (KE + S(E))·E. */
@Internal
public final class ExciterField {
  public static final Parameter KE =
      Parameter.of("KE", "pu", "field constant, negative if self-excited", ANY);
  public static final Parameter TE = Parameter.timeConstant("TE", "exciter time constant");
  public static final Parameter E1 =
      saturation("E1", "field voltage of the first saturation point");
  public static final Parameter SE1 = saturation("SE1", "saturation at E1");
  public static final Parameter E2 =
      saturation("E2", "field voltage of the second saturation point");
  public static final Parameter SE2 = saturation("SE2", "saturation at E2");

  public static final Parameter KD =
      Parameter.gain("KD", "demagnetising factor of the alternator").byDefault(0);

  private ExciterField() {}

  /** (KE + S(E))·E: the regulator output that holds the voltage E. */
  public static Expr demand(BlockDiagram d, Expr voltage) {
    return voltage.times(d.get(KE)).plus(curve(d::get).timesArgument(voltage));
  }

  /** The field voltage of a DC exciter, whose regulator has these limits. */
  public static Expr directCurrent(BlockDiagram d, Bounds regulator) {
    Expr ef = d.sheet().state("Ef", d.restFieldVoltage());
    Expr demand = demand(d, ef);
    Expr vr0 = d.setPoint("VR0", demand);
    Expr vr = Regulator.amplified(d, Regulator.errorLessRate(d, ef), vr0, regulator);
    d.sheet().rate(d.get(TE), ef, vr.minus(demand));
    return ef;
  }

  /**
   * Fills in what a DC exciter's record leaves at 0 for the program to work out. KE = 0 asks for
   * the KE that needs no regulator output at dispatch. VRMAX = 0 asks for the output that just
   * reaches the higher saturation point.
   */
  public static DyrLayout withConventions(DyrLayout layout) {
    return layout.then(ExciterField::completeKe).then(ExciterField::completeCeiling);
  }

  private static void completeKe(DyrValues values) {
    if (values.get(KE) == 0) {
      Saturation curve = curve(values::get);
      double fieldVoltage = values.unit().fieldVoltage().getAsDouble();
      double excess = Math.max(0, fieldVoltage - curve.a());
      values.set(KE, 0 - curve.b() * excess * excess / fieldVoltage);
      values.remark("KE is 0 in the DYR file; this is the KE that makes VR zero at dispatch.");
    }
  }

  private static void completeCeiling(DyrValues values) {
    if (values.get(Regulator.VRMAX) == 0) {
      boolean second = values.get(E2) >= values.get(E1);
      double ceiling =
          (values.get(second ? SE2 : SE1) + Math.max(0, values.get(KE)))
              * values.get(second ? E2 : E1);
      values.set(Regulator.VRMAX, ceiling);
      values.set(Regulator.VRMIN, -ceiling);
      values.remark(
          "VRMAX is 0 in the DYR file; these limits just reach the higher saturation point.");
    }
  }

  private static Saturation curve(ToDoubleFunction<Parameter> value) {
    return Saturation.through(
        value.applyAsDouble(E1),
        value.applyAsDouble(SE1),
        value.applyAsDouble(E2),
        value.applyAsDouble(SE2));
  }

  private static Parameter saturation(String name, String meaning) {
    return Parameter.of(name, "pu", meaning, NOT_NEGATIVE).byDefault(0);
  }
}
