package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.FREQUENCY;
import static io.gridcert.core.control.ControlSignal.POWER_REFERENCE;
import static io.gridcert.core.control.ControlSignal.REACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.REACTIVE_REFERENCE;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrValues;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * The plant's references. With f the frequency's deviation beyond its deadband:
 *
 * <pre>
 * Qref = deadband((V0 − Vc or Q0 − Q)/(1 + s·Tfltr)) · (Kp + Ki/s) · (1 + s·Tft)/(1 + s·Tfv)
 * Pref = (P0 − P/(1 + s·Tp) − (Ddn or Dup)·f) · (Kpg + Kig/s)/(1 + s·Tg), if Fflag is 1
 * </pre>
 */
@Internal
public final class Repca1 extends StandardControl {
  private static final Parameter VCFLAG =
      Parameter.code("VCFlag", "Vc is the voltage beyond Rc and Xc (1), or has the droop Kc (0)")
          .byDefault(0);
  private static final Parameter REFFLAG =
      Parameter.code("RefFlag", "controls voltage (1) or reactive power (0)");
  private static final Parameter FFLAG =
      Parameter.code("Fflag", "controls power and frequency (1) or not (0)").byDefault(0);
  private static final Parameter TFLTR =
      Parameter.lag("Tfltr", "lag of the voltage or reactive power").byDefault(0);
  private static final Parameter KP =
      Parameter.gain("Kp", "proportional gain of the reactive control");
  private static final Parameter KI = Parameter.of("Ki", "pu/s", "its integral gain", NOT_NEGATIVE);
  private static final Parameter TFT = Parameter.lag("Tft", "its lead").byDefault(0);
  private static final Parameter TFV = Parameter.lag("Tfv", "its lag").byDefault(0);
  private static final Parameter VFRZ = Parameter.limit("Vfrz", "voltage below which it freezes");
  private static final Parameter RC =
      Parameter.of("Rc", "pu", "compensating resistance", ANY).byDefault(0);
  private static final Parameter XC =
      Parameter.of("Xc", "pu", "compensating reactance", ANY).byDefault(0);
  private static final Parameter KC = Parameter.of("Kc", "pu", "reactive droop", ANY).byDefault(0);
  private static final Parameter EMAX = Parameter.limit("emax", "highest reactive error");
  private static final Parameter EMIN = Parameter.limit("emin", "lowest reactive error");
  private static final Parameter DBD1 =
      Parameter.of("dbd1", "pu", "lower end of its deadband", ANY).byDefault(0);
  private static final Parameter DBD2 =
      Parameter.of("dbd2", "pu", "upper end of its deadband", ANY).byDefault(0);
  private static final Parameter QMAX = Parameter.limit("Qmax", "highest reactive reference");
  private static final Parameter QMIN = Parameter.limit("Qmin", "lowest reactive reference");
  private static final Parameter KPG =
      Parameter.gain("Kpg", "proportional gain of the power control").byDefault(0);
  private static final Parameter KIG =
      Parameter.of("Kig", "pu/s", "its integral gain", NOT_NEGATIVE).byDefault(0);
  private static final Parameter TP = Parameter.lag("Tp", "lag of the power").byDefault(0);
  private static final Parameter FDBD1 =
      Parameter.of("fdbd1", "pu", "lower end of the frequency deadband", ANY).byDefault(0);
  private static final Parameter FDBD2 =
      Parameter.of("fdbd2", "pu", "upper end of the frequency deadband", ANY).byDefault(0);
  private static final Parameter FEMAX = Parameter.limit("femax", "highest power error");
  private static final Parameter FEMIN = Parameter.limit("femin", "lowest power error");
  private static final Parameter PMAX = Parameter.limit("Pmax", "highest power reference");
  private static final Parameter PMIN = Parameter.limit("Pmin", "lowest power reference");
  private static final Parameter TG = Parameter.lag("Tg", "lag of the power control").byDefault(0);
  private static final Parameter DDN =
      Parameter.gain("Ddn", "gain on a high frequency").byDefault(0);
  private static final Parameter DUP =
      Parameter.gain("Dup", "gain on a low frequency").byDefault(0);

  /** A band too narrow to matter to any large disturbance. */
  private static final double SLIVER = 1e-9;

  public Repca1() {
    super(
        "REPCA1",
        "The plant controller. It reads its own terminal; a remote bus or branch is not modelled.",
        "0 0 0 0 0 1 1 0.02 2 1 0.01 0.15 0.7 0 0 0.04 0.5 -0.5 0 0 0.6 -0.6 0.5 0.25 0.25 0 0 99 -99 1.1 0 0.1 20 20",
        VCFLAG,
        REFFLAG,
        FFLAG,
        TFLTR,
        KP,
        KI,
        TFT,
        TFV,
        VFRZ,
        RC,
        XC,
        KC,
        EMAX,
        EMIN,
        DBD1,
        DBD2,
        QMAX,
        QMIN,
        KPG,
        KIG,
        TP,
        FDBD1,
        FDBD2,
        FEMAX,
        FEMIN,
        PMAX,
        PMIN,
        TG,
        DDN,
        DUP);
  }

  @Override
  public DyrLayout dyr() {
    return super.dyr()
        .withField("BUSR", "VCFlag")
        .withField("FROM", "VCFlag")
        .withField("TO", "VCFlag")
        .withField("CKTID", "VCFlag")
        .then(Repca1::convert);
  }

  private static void convert(DyrValues values) {
    boolean holdsVoltage = values.get(REFFLAG) == 1;
    boolean holdsPower = values.get(FFLAG) == 1;
    if (values.isAnotherBus("BUSR") && (holdsVoltage || holdsPower)) {
      values.simplify(
          "REPCA1 reads its own terminal in place of bus %.0f.".formatted(values.get("BUSR")));
    }
    boolean compensates =
        values.get(VCFLAG) == 1 ? values.get(RC) != 0 || values.get(XC) != 0 : values.get(KC) != 0;
    if (values.get("FROM") != 0 && (!holdsVoltage || holdsPower || compensates)) {
      values.simplify(
          "REPCA1 reads its own output in place of the flow from bus %.0f to %.0f."
              .formatted(values.get("FROM"), values.get("TO")));
    }
    widenOneSided(values, "REPCA1", DBD1, DBD2);
    if (holdsPower && (values.get(DDN) != 0 || values.get(DUP) != 0)) {
      if (values.get(FDBD1) == 0 && values.get(FDBD2) == 0 && values.get(DDN) != values.get(DUP)) {
        values.set(FDBD1, -SLIVER);
      }
      widenOneSided(values, "REPCA1", FDBD1, FDBD2);
    }
  }

  /** A response to one side only has no slope at rest, so no linear model is true to it. */
  static void widenOneSided(DyrValues values, String model, Parameter lower, Parameter upper) {
    if ((values.get(lower) == 0) != (values.get(upper) == 0)) {
      values.set(lower, Math.min(values.get(lower), -SLIVER));
      values.set(upper, Math.max(values.get(upper), SLIVER));
      values.simplify(
          "%s responds unequally to the two sides of rest (%s, %s); small disturbances are taken to get no response."
              .formatted(model, lower.name(), upper.name()));
    }
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr measured = d.values().isOn(REFFLAG) ? compensated(d) : d.read(REACTIVE_POWER);
    Expr target =
        d.values().isOn(REFFLAG) ? d.setPoint("V0", measured) : d.powerSetPoint("Q0", measured);
    Expr banded =
        d.deadband(target.minus(d.lag("measured", measured, TFLTR)), d.get(DBD1), d.get(DBD2));
    Expr running = d.isWithin(d.read(VOLTAGE), Bounds.atLeast(d.values(), VFRZ));
    Expr error = d.clamp(banded, d.bounds(EMIN, EMAX)).times(running);
    Expr reactive =
        d.pi("Qref", error, KP, KI, d.expected(REACTIVE_REFERENCE), d.bounds(QMIN, QMAX));
    Expr output = d.leadLag("leadLag", reactive, TFT, TFV);
    if (d.values().isOn(FFLAG)) {
      d.provide(POWER_REFERENCE, active(d));
    }
    return d.output(REACTIVE_REFERENCE, output);
  }

  private static Expr compensated(BlockDiagram d) {
    return d.values().isOn(VCFLAG)
        ? d.voltageBehind(-d.get(RC), -d.get(XC))
        : d.read(VOLTAGE).plus(d.read(REACTIVE_POWER).times(d.get(KC)));
  }

  private static Expr active(BlockDiagram d) {
    Expr power = d.read(ACTIVE_POWER);
    Expr error = d.powerSetPoint("P0", power).minus(d.lag("Pm", power, TP)).plus(droop(d));
    Expr order =
        d.pi(
            "Pref",
            d.clamp(error, d.bounds(FEMIN, FEMAX)),
            KPG,
            KIG,
            d.expected(POWER_REFERENCE),
            d.bounds(PMIN, PMAX));
    return d.lag("PrefLag", order, TG);
  }

  private static Expr droop(BlockDiagram d) {
    if (d.get(DDN) == 0 && d.get(DUP) == 0) {
      return Expr.ZERO;
    }
    Expr fall = d.deadband(d.read(FREQUENCY).negated(), d.get(FDBD1), d.get(FDBD2));
    if (d.get(DDN) == d.get(DUP)) {
      return fall.times(d.get(DUP));
    }
    if (d.get(FDBD1) == 0) {
      throw new InputException(
          "parameters Ddn and Dup differ, so the droop has no slope at rest; give a deadband, fdbd1 and fdbd2");
    }
    return Expr.select(fall, fall.times(d.get(DUP)), fall.times(d.get(DDN)));
  }
}
