package io.gridcert.core.catalog;

import static io.gridcert.core.catalog.SubtransientCircuit.S10;
import static io.gridcert.core.catalog.SubtransientCircuit.S12;
import static io.gridcert.core.catalog.SubtransientCircuit.TD0;
import static io.gridcert.core.catalog.SubtransientCircuit.TD0PP;
import static io.gridcert.core.catalog.SubtransientCircuit.TQ0PP;
import static io.gridcert.core.catalog.SubtransientCircuit.XD;
import static io.gridcert.core.catalog.SubtransientCircuit.XDP;
import static io.gridcert.core.catalog.SubtransientCircuit.XDPP;
import static io.gridcert.core.catalog.SubtransientCircuit.XL;
import static io.gridcert.core.catalog.SubtransientCircuit.XQ;

import io.gridcert.core.catalog.SubtransientCircuit.Axes;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * GENROU and GENROE: a {@link SubtransientCircuit} with two windings on the q axis. With S =
 * S(|E|), saturation on the d axis is S·Eq.
 *
 * <pre>
 * aq = (X − xl)/(xqp − xl)        Ed = aq·ed + (1 − aq)·kq
 * Tq0pp·kq' = gq = ed − kq + (xqp − xl)·Iq
 * Tq0·ed' = −ed + (xq − xqp)·(Iq − (1 − aq)·gq/(xqp − xl)) − S·Ed·(xq − xl)/(xd − xl)
 * </pre>
 *
 * At rest gq = 0, so ed = Ed − (xqp − X)·Iq.
 */
record RoundRotorGenerator(boolean exponential) implements ModelType {
  private static final Parameter TQ0 =
      Parameter.timeConstant("Tq0", "q-axis transient time constant");
  private static final Parameter XQP = Parameter.reactance("xqp", "q-axis transient reactance");

  @Override
  public String name() {
    return exponential ? "round-rotor-exponential-generator" : "round-rotor-generator";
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
    return exponential
        ? "The round-rotor machine, with exponential saturation."
        : "The round-rotor machine. `xl` must be below `xdp` and `xqp`, and `xdp` must not exceed `xd`.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return List.of(
        Rotor.record(
            exponential ? "GENROE" : "GENROU",
            "Td0 Td0pp Tq0 Tq0pp H D xd xq xdp xqp xdpp xl S10 S12",
            "8 0.03 0.4 0.05 6.5 0 1.8 1.7 0.3 0.55 0.25 0.2 0.04 0.27"));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        TD0,
        TD0PP,
        TQ0,
        TQ0PP,
        Rotor.M,
        Rotor.H,
        Rotor.D,
        XD,
        XQ,
        XDP,
        XQP,
        XDPP,
        XL,
        S10,
        S12,
        Rotor.RA,
        Rotor.TORQUE);
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    UnaryOperator<Expr> saturation = SubtransientCircuit.saturation(p, exponential);
    var machine = new SubtransientCircuit(p, frequencyHz, saturation);
    p.requireBelow(XL, XQP);
    double xqp = p.get(XQP);
    double leakage = xqp - p.get(XL);
    double aq = (p.get(XDPP) - p.get(XL)) / leakage;
    Equations sheet = machine.sheet;
    Expr ed =
        sheet.state("ed", machine.restE.d().minus(machine.restI.q().times(xqp - p.get(XDPP))));
    Expr kd = machine.declareDamper();
    Expr kq = sheet.state("kq", ed.plus(machine.restI.q().times(leakage)));

    Axes e = machine.internalVoltage(kd, ed.times(aq).plus(kq.times(1 - aq)));
    Axes i = machine.current(e);
    Expr s = saturation.apply(Expr.hypot(e.q(), e.d()));
    Expr gq = ed.minus(kq).plus(i.q().times(leakage));
    Expr damperCurrent =
        ed.minus(i.q().minus(gq.times((1 - aq) / leakage)).times(p.get(XQ) - xqp))
            .plus(s.times(e.d()).times(machine.qShare));
    sheet.rate(p.get(TQ0), ed, damperCurrent.negated());
    sheet.rate(p.get(TQ0PP), kq, gq);
    return machine.finish(controls, kd, e, i, s.times(e.q()));
  }
}
