package io.gridcert.core.catalog;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;

import io.gridcert.core.control.Saturation;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;

/**
 * GENROU. With Vq − jVd = V·e^(−jδ), Iq − jId = I·e^(−jδ) and X = xdpp:
 *
 * <pre>
 * ad = (X − xl)/(xdp − xl)        aq = (X − xl)/(xqp − xl)
 * Eq = ad·eq + (1 − ad)·kd        Ed = aq·ed + (1 − aq)·kq        S = S(√(Eq² + Ed²))
 * Eq − jEd = (V + (ra + jX)·I)·e^(−jδ)                            Pe = Eq·Iq + Ed·Id
 * Td0pp·kd' = gd = eq − kd − (xdp − xl)·Id
 * Tq0pp·kq' = gq = ed − kq + (xqp − xl)·Iq
 * Td0·eq' = Ef − eq − (xd − xdp)·(Id + (1 − ad)·gd/(xdp − xl)) − S·Eq
 * Tq0·ed' = −ed + (xq − xqp)·(Iq − (1 − aq)·gq/(xqp − xl)) − S·Ed·(xq − xl)/(xd − xl)
 * </pre>
 *
 * At rest gd = gq = 0, so eq = Eq + (xdp − X)·Id and ed = Ed − (xqp − X)·Iq, and the last line
 * gives δ = arg(E·(1 + S·(xq − xl)/(xd − xl)) + j·(xq − X)·I).
 */
final class RoundRotorGenerator implements ModelType {
  private static final Parameter TD0 =
      Parameter.timeConstant("Td0", "d-axis transient time constant");
  private static final Parameter TD0PP =
      Parameter.timeConstant("Td0pp", "d-axis subtransient time constant");
  private static final Parameter TQ0 =
      Parameter.timeConstant("Tq0", "q-axis transient time constant");
  private static final Parameter TQ0PP =
      Parameter.timeConstant("Tq0pp", "q-axis subtransient time constant");
  private static final Parameter XD = Parameter.reactance("xd", "d-axis reactance");
  private static final Parameter XQ = Parameter.reactance("xq", "q-axis reactance");
  private static final Parameter XDP = Parameter.reactance("xdp", "d-axis transient reactance");
  private static final Parameter XQP = Parameter.reactance("xqp", "q-axis transient reactance");
  private static final Parameter XDPP = Parameter.reactance("xdpp", "subtransient reactance");
  private static final Parameter XL =
      Parameter.of("xl", "pu", "leakage reactance", NOT_NEGATIVE).scaledAs(IMPEDANCE);
  private static final Parameter S10 =
      Parameter.of("S10", "pu", "saturation at 1.0 pu", NOT_NEGATIVE).byDefault(0);
  private static final Parameter S12 =
      Parameter.of("S12", "pu", "saturation at 1.2 pu", NOT_NEGATIVE).byDefault(0);

  @Override
  public String name() {
    return "round-rotor-generator";
  }

  @Override
  public Port port() {
    return Port.VOLTAGE_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.MACHINE;
  }

  @Override
  public String summary() {
    return "The round-rotor machine. `xl` must be below `xdp` and `xqp`, and `xdp` must not exceed `xd`.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return List.of(
        record("GENROU"),
        record("GENROE")
            .then(
                values ->
                    values.simplify("GENROE's exponential saturation is taken as quadratic.")));
  }

  static DyrLayout record(String model) {
    return Rotor.record(
        model,
        "Td0 Td0pp Tq0 Tq0pp H D xd xq xdp xqp xdpp xl S10 S12",
        "8 0.03 0.4 0.05 6.5 0 1.8 1.7 0.3 0.55 0.25 0.2 0.04 0.27");
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        TD0, TD0PP, TQ0, TQ0PP, Rotor.M, Rotor.H, Rotor.D, XD, XQ, XDP, XQP, XDPP, XL, S10, S12,
        Rotor.RA);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    p.requireBelow(XL, XDP);
    p.requireBelow(XL, XQP);
    p.requireAtMost(XDP, XD);
    double xd = p.get(XD);
    double xq = p.get(XQ);
    double xdp = p.get(XDP);
    double xqp = p.get(XQP);
    double x = p.get(XDPP);
    double xl = p.get(XL);
    double ra = p.get(Rotor.RA);
    double ad = (x - xl) / (xdp - xl);
    double aq = (x - xl) / (xqp - xl);
    double qShare = (xq - xl) / (xd - xl);
    Saturation saturation = Saturation.through(1, p.get(S10), 1.2, p.get(S12));
    Equations sheet = new Equations(port(), frequencyHz);

    Phasor restI = sheet.terminal().ownCurrent();
    Phasor restE = sheet.terminal().ownVoltage().plus(restI.times(Phasor.of(ra, x)));
    Expr lead =
        restE
            .times(saturation.at(restE.magnitude()).times(qShare).plus(1))
            .plus(restI.times(Phasor.of(0, xq - x)))
            .angleRad();
    Rotor rotor = Rotor.declare(sheet, "delta", lead);
    Axes e0 = Axes.of(restE.seenFrom(lead));
    Axes i0 = Axes.of(restI.seenFrom(lead));
    Expr eq = sheet.state("eq", e0.q.plus(i0.d.times(xdp - x)));
    Expr ed = sheet.state("ed", e0.d.minus(i0.q.times(xqp - x)));
    Expr kd = sheet.state("kd", eq.minus(i0.d.times(xdp - xl)));
    Expr kq = sheet.state("kq", ed.plus(i0.q.times(xqp - xl)));

    Axes e = new Axes(ed.times(aq).plus(kq.times(1 - aq)), eq.times(ad).plus(kd.times(1 - ad)));
    Phasor current = rotor.currentFrom(sheet, new Phasor(e.q, e.d.negated()), ra, x);
    Axes i = Axes.of(current);
    Expr s = saturation.at(Expr.hypot(e.q, e.d));
    Expr gd = eq.minus(kd).minus(i.d.times(xdp - xl));
    Expr gq = ed.minus(kq).plus(i.q.times(xqp - xl));
    Expr fieldCurrent =
        eq.plus(i.d.plus(gd.times((1 - ad) / (xdp - xl))).times(xd - xdp)).plus(s.times(e.q));
    Expr damperCurrent =
        ed.minus(i.q.minus(gq.times((1 - aq) / (xqp - xl))).times(xq - xqp))
            .plus(s.times(e.d).times(qShare));
    Expr pe = e.q.times(i.q).plus(e.d.times(i.d));
    rotor.provide(sheet, controls, current, pe);
    Expr ef = controls.fieldVoltage(sheet, rotor.omega(), fieldCurrent);
    rotor.swing(sheet, p, controls.mechanicalPower(sheet, rotor.omega(), pe), pe);
    sheet.rate(p.get(TD0), eq, ef.minus(fieldCurrent));
    sheet.rate(p.get(TQ0), ed, damperCurrent.negated());
    sheet.rate(p.get(TD0PP), kd, gd);
    sheet.rate(p.get(TQ0PP), kq, gq);
    return sheet.finish(rotor.output(current));
  }

  private record Axes(Expr d, Expr q) {
    static Axes of(Phasor inRotorFrame) {
      return new Axes(inRotorFrame.im().negated(), inRotorFrame.re());
    }
  }
}
