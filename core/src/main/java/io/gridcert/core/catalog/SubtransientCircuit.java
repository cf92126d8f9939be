package io.gridcert.core.catalog;

import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Scaling.IMPEDANCE;

import io.gridcert.core.control.Saturation;
import io.gridcert.core.model.DynamicModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.function.UnaryOperator;

/**
 * What the round-rotor and the salient-pole machine share: a voltage E = Eq − jEd behind ra + jX,
 * with X = xdpp, and the field and damper windings of the d axis. In the rotor's frame, Vq − jVd =
 * V·e^(−jδ) and Iq − jId = I·e^(−jδ).
 *
 * <pre>
 * ad = (X − xl)/(xdp − xl)        Eq = ad·eq + (1 − ad)·kd        Pe = Eq·Iq + Ed·Id
 * Td0pp·kd' = gd = eq − kd − (xdp − xl)·Id
 * Td0·eq' = Ef − eq − (xd − xdp)·(Id + (1 − ad)·gd/(xdp − xl)) − saturation
 * </pre>
 *
 * At rest gd = 0, so eq = Eq + (xdp − X)·Id. If saturation adds S·Ed·(xq − xl)/(xd − xl) on the q
 * axis, then δ = arg(E·(1 + S·(xq − xl)/(xd − xl)) + j·(xq − X)·I).
 */
final class SubtransientCircuit {
  static final Parameter TD0 = Parameter.timeConstant("Td0", "d-axis transient time constant");
  static final Parameter TD0PP =
      Parameter.timeConstant("Td0pp", "d-axis subtransient time constant");
  static final Parameter TQ0PP =
      Parameter.timeConstant("Tq0pp", "q-axis subtransient time constant");
  static final Parameter XD = Parameter.reactance("xd", "d-axis reactance");
  static final Parameter XQ = Parameter.reactance("xq", "q-axis reactance");
  static final Parameter XDP = Parameter.reactance("xdp", "d-axis transient reactance");
  static final Parameter XDPP = Parameter.reactance("xdpp", "subtransient reactance");
  static final Parameter XL =
      Parameter.of("xl", "pu", "leakage reactance", NOT_NEGATIVE).scaledAs(IMPEDANCE);
  static final Parameter S10 = Parameter.gain("S10", "saturation at 1.0 pu").byDefault(0);
  static final Parameter S12 = Parameter.gain("S12", "saturation at 1.2 pu").byDefault(0);

  record Axes(Expr d, Expr q) {
    static Axes of(Phasor inRotorFrame) {
      return new Axes(inRotorFrame.im().negated(), inRotorFrame.re());
    }
  }

  final Equations sheet;
  final Axes restE;
  final Axes restI;
  final Expr eq;

  /** (xq − xl)/(xd − xl): the q axis's share of saturation. */
  final double qShare;

  private final Parameters p;
  private final Rotor rotor;
  private final double ad;

  /** Declares δ, ω and eq. {@code qSaturation} is the S of the q axis, given |E|. */
  SubtransientCircuit(Parameters p, double frequencyHz, UnaryOperator<Expr> qSaturation) {
    p.requireBelow(XL, XDP);
    p.requireAtMost(XDP, XD);
    this.p = p;
    double x = p.get(XDPP);
    ad = (x - p.get(XL)) / (p.get(XDP) - p.get(XL));
    qShare = (p.get(XQ) - p.get(XL)) / (p.get(XD) - p.get(XL));
    sheet = new Equations(Port.VOLTAGE_IN, frequencyHz);
    Phasor current = sheet.terminal().ownCurrent();
    Phasor internal =
        sheet.terminal().ownVoltage().plus(current.times(Phasor.of(p.get(Rotor.RA), x)));
    Expr lead =
        internal
            .times(qSaturation.apply(internal.magnitude()).times(qShare).plus(1))
            .plus(current.times(Phasor.of(0, p.get(XQ) - x)))
            .angleRad();
    rotor = Rotor.declare(sheet, "delta", lead);
    restE = Axes.of(internal.seenFrom(lead));
    restI = Axes.of(current.seenFrom(lead));
    eq = sheet.state("eq", restE.q.plus(restI.d.times(p.get(XDP) - x)));
  }

  /** S(x) through (1, S10) and (1.2, S12): quadratic, or S10·x^b. Zero if either is 0. */
  static UnaryOperator<Expr> saturation(Parameters p, boolean exponential) {
    if (!exponential || p.get(S10) == 0 || p.get(S12) == 0) {
      return Saturation.through(1, p.get(S10), 1.2, p.get(S12))::at;
    }
    p.requireAtMost(S10, S12);
    double exponent = Math.log(p.get(S12) / p.get(S10)) / Math.log(1.2);
    return x -> x.pow(exponent).times(p.get(S10));
  }

  Expr declareDamper() {
    return sheet.state("kd", eq.minus(restI.d.times(p.get(XDP) - p.get(XL))));
  }

  Axes internalVoltage(Expr kd, Expr ed) {
    return new Axes(ed, eq.times(ad).plus(kd.times(1 - ad)));
  }

  Axes current(Axes e) {
    return Axes.of(
        rotor.currentFrom(sheet, new Phasor(e.q, e.d.negated()), p.get(Rotor.RA), p.get(XDPP)));
  }

  /** States the d axis and the swing. The q axis must have its equations already. */
  DynamicModel finish(Controls controls, Expr kd, Axes e, Axes i, Expr saturation) {
    double leakage = p.get(XDP) - p.get(XL);
    Expr gd = eq.minus(kd).minus(i.d.times(leakage));
    Expr fieldCurrent =
        eq.plus(i.d.plus(gd.times((1 - ad) / leakage)).times(p.get(XD) - p.get(XDP)))
            .plus(saturation);
    Expr pe = e.q.times(i.q).plus(e.d.times(i.d));
    Phasor current = new Phasor(i.q, i.d.negated());
    rotor.provide(sheet, controls, current, pe);
    Expr ef = controls.fieldVoltage(sheet, rotor.omega(), fieldCurrent);
    rotor.swing(sheet, p, controls.mechanicalPower(sheet, rotor.omega(), pe), pe);
    sheet.rate(p.get(TD0), eq, ef.minus(fieldCurrent));
    sheet.rate(p.get(TD0PP), kd, gd);
    return sheet.finish(rotor.output(current));
  }
}
