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
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * GENSAL and GENSAE: a {@link SubtransientCircuit} with one winding on the q axis.
 *
 * <pre>
 * Tq0pp·Ed' = −Ed + (xq − X)·Iq − S·Ed·(xq − xl)/(xd − xl)
 * </pre>
 *
 * GENSAE has S = S(|E|), and S·Eq on the d axis. GENSAL saturates on the d axis alone, by S(eq)·eq.
 */
record SalientPoleGenerator(boolean exponential) implements ModelType {
  @Override
  public String name() {
    return exponential ? "salient-pole-exponential-generator" : "salient-pole-generator";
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
        ? "The salient-pole machine, with exponential saturation on both axes."
        : "The salient-pole machine. `xl` must be below `xdp`, and `xdp` must not exceed `xd`.";
  }

  @Override
  public List<DyrLayout> dyr() {
    return List.of(
        Rotor.record(
            exponential ? "GENSAE" : "GENSAL",
            "Td0 Td0pp Tq0pp H D xd xq xdp xdpp xl S10 S12",
            "5 0.05 0.2 5 0 1 0.75 0.4 0.25 0.1 0.11 0.62"));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        TD0,
        TD0PP,
        TQ0PP,
        Rotor.M,
        Rotor.H,
        Rotor.D,
        XD,
        XQ,
        XDP,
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
    UnaryOperator<Expr> bothAxes = exponential ? saturation : flux -> Expr.ZERO;
    var machine = new SubtransientCircuit(p, frequencyHz, bothAxes);
    Expr kd = machine.declareDamper();
    Expr ed = machine.sheet.state("Ed", machine.restE.d());

    Axes e = machine.internalVoltage(kd, ed);
    Axes i = machine.current(e);
    Expr s = bothAxes.apply(Expr.hypot(e.q(), e.d()));
    Expr drive =
        i.q().times(p.get(XQ) - p.get(XDPP)).minus(ed.times(s.times(machine.qShare).plus(1)));
    machine.sheet.rate(p.get(TQ0PP), ed, drive);
    return machine.finish(
        controls,
        kd,
        e,
        i,
        exponential ? s.times(e.q()) : saturation.apply(machine.eq).times(machine.eq));
  }
}
