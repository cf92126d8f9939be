package io.gridcert.core.catalog;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.POWER_REFERENCE;
import static io.gridcert.core.control.ControlSignal.REACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.REACTIVE_REFERENCE;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.DeviceModel;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Limiter;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.model.Port;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * REGFM_A1: a voltage E at the angle δ, behind Re + j·XL. Pm, Qm and Vm are filtered.
 *
 * <pre>
 * δ' = ωs·mp·(P0 − Pm)
 * u = V0 + mq·(Q0 − Qm)        E = u if VFlag is 0, else (u − Vm)·(kpv + kiv/s)
 * </pre>
 *
 * Past a limit on P or Q, a PI controller adds to δ'/ωs or to u, and pulls the power back.
 */
final class GridFormingInverter implements ModelType {
  private static final Parameter VFLAG =
      Parameter.code("VFlag", "controls the terminal's voltage (1) or its own (0)").byDefault(1);
  private static final Parameter QVFLAG =
      Parameter.code(
              "QVFlag", "a plant control moves the voltage reference (1) or the reactive one (0)")
          .byDefault(1);
  private static final Parameter TPF = Parameter.timeConstant("TPf", "lag of the active power");
  private static final Parameter TQF = Parameter.timeConstant("TQf", "lag of the reactive power");
  private static final Parameter TVF = Parameter.lag("TVf", "lag of the voltage").byDefault(0);
  private static final Parameter IMAX = Parameter.limit("Imax", "highest current");
  private static final Parameter EMAX = Parameter.limit("Emax", "highest internal voltage");
  private static final Parameter EMIN = Parameter.limit("Emin", "lowest internal voltage");
  private static final Parameter PMAX = Parameter.limit("Pmax", "highest active power");
  private static final Parameter PMIN = Parameter.limit("Pmin", "lowest active power");
  private static final Parameter QMAX = Parameter.limit("Qmax", "highest reactive power");
  private static final Parameter QMIN = Parameter.limit("Qmin", "lowest reactive power");
  private static final Parameter MP = Parameter.of("mp", "pu", "frequency droop", POSITIVE);
  private static final Parameter MQ = Parameter.gain("mq", "voltage droop");
  private static final Parameter KPPMAX =
      Parameter.gain("kppmax", "proportional gain past a limit on P").byDefault(0);
  private static final Parameter KIPMAX =
      Parameter.of("kipmax", "pu/s", "integral gain past a limit on P", NOT_NEGATIVE).byDefault(0);
  private static final Parameter KPQMAX =
      Parameter.gain("kpqmax", "proportional gain past a limit on Q").byDefault(0);
  private static final Parameter KIQMAX =
      Parameter.of("kiqmax", "pu/s", "integral gain past a limit on Q", NOT_NEGATIVE).byDefault(0);
  private static final Parameter KPV =
      Parameter.gain("kpv", "proportional gain on the terminal's voltage").byDefault(0);
  private static final Parameter KIV =
      Parameter.of("kiv", "pu/s", "integral gain on the terminal's voltage", NOT_NEGATIVE)
          .byDefault(0);
  private static final Parameter XL = Parameter.of("XL", "pu", "coupling reactance", POSITIVE);
  private static final Parameter RE = Parameter.gain("Re", "coupling resistance").byDefault(0);

  /** In per unit: too little to show in any run. */
  private static final double SLIVER = 1e-8;

  private static final List<Parameter> OF_RECORD =
      List.of(
          VFLAG, QVFLAG, TPF, TQF, TVF, IMAX, EMAX, EMIN, PMAX, PMIN, QMAX, QMIN, MP, MQ, KPPMAX,
          KIPMAX, KPQMAX, KIQMAX, KPV, KIV);

  @Override
  public String name() {
    return "grid-forming-inverter";
  }

  @Override
  public Port port() {
    return Port.VOLTAGE_IN;
  }

  @Override
  public DeviceKind kind() {
    return DeviceKind.GRID_FORMING_INVERTER;
  }

  @Override
  public String summary() {
    return "WECC's REGFM_A1, with frequency and voltage droop. It may have a `plantControl`. At a limit on P or Q, `analyze` takes the loop that holds it there as acting.";
  }

  @Override
  public List<DyrLayout> dyr() {
    String values = "0.01 0.01 0.01 2 1.3 0 1.1 -1.1 1 -1 0.01 0.05 0.01 0.1 3 20 0.1 5.9";
    return Stream.of(
            DyrLayout.of("REGFMA1", OF_RECORD, "1 1 " + values),
            DyrLayout.of(
                "REGFMA1",
                OF_RECORD.stream().filter(p -> !p.equals(QVFLAG)).toList(),
                "1 " + values))
        .map(
            layout ->
                layout.then(
                    record -> {
                      record.set(XL, record.unit().sourceX());
                      record.set(RE, record.unit().sourceR());
                    }))
        .toList();
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(OF_RECORD.stream(), Stream.of(XL, RE)).toList();
  }

  @Override
  public DeviceModel build(Parameters p, Controls controls, double frequencyHz) {
    Equations eq = new Equations(port(), frequencyHz);
    var d = new BlockDiagram(eq, p, controls.wiring(eq));
    double k = p.baseRatio();
    Phasor impedance = Phasor.of(p.get(RE) / k, p.get(XL) / k);
    Phasor restE = eq.terminal().ownVoltage().plus(eq.terminal().ownCurrent().times(impedance));
    Expr delta = eq.angle("delta", restE.angleRad());
    Expr pm = eq.state("Pm", eq.terminal().p().over(k));
    Expr qm = eq.state("Qm", eq.terminal().q().over(k));
    Expr vm = d.lag("Vm", d.read(VOLTAGE), TVF);
    Expr held = p.isOn(VFLAG) ? vm : restE.magnitude();
    d.expect(POWER_REFERENCE, pm);
    d.expect(REACTIVE_REFERENCE, p.isOn(QVFLAG) ? held : qm);

    // A plant control reads the current that it moves.
    double squared = (p.get(RE) * p.get(RE) + p.get(XL) * p.get(XL)) / k;
    Phasor admittance = Phasor.of(p.get(RE) / squared, -p.get(XL) / squared);
    Function<Expr, Phasor> currentOf =
        e -> limited(d, Phasor.polar(e, delta).minus(eq.input()).times(admittance));
    Expr e =
        d.feedback(
            "E",
            restE.magnitude(),
            own -> {
              controls.wiring(eq).provideCurrent(eq.withLimitsUnnoted(() -> currentOf.apply(own)));
              eq.rate(p.get(TPF), pm, d.read(ACTIVE_POWER).minus(pm));
              eq.rate(p.get(TQF), qm, d.read(REACTIVE_POWER).minus(qm));
              Expr droop = d.read(POWER_REFERENCE).minus(pm).times(p.get(MP));
              eq.rate(
                  1 / eq.synchronousRadPerS(),
                  delta,
                  droop.plus(overload(d, pm, PMIN, PMAX, KPPMAX, KIPMAX)));
              Expr order =
                  voltageOrder(d, held, qm).plus(overload(d, qm, QMIN, QMAX, KPQMAX, KIQMAX));
              Bounds limits = d.bounds(EMIN, EMAX);
              return p.isOn(VFLAG)
                  ? d.pi("E", order.minus(vm), KPV, KIV, restE.magnitude(), limits)
                  : d.clamp(order, limits);
            });
    return eq.finish(currentOf.apply(e).negated());
  }

  private static Expr voltageOrder(BlockDiagram d, Expr held, Expr qm) {
    boolean plant = d.isDriven(REACTIVE_REFERENCE);
    boolean movesVoltage = d.values().isOn(QVFLAG);
    Expr v0 = plant && movesVoltage ? d.read(REACTIVE_REFERENCE) : d.setPoint("V0", held);
    Expr q0 = plant && !movesVoltage ? d.read(REACTIVE_REFERENCE) : d.powerSetPoint("Q0", qm);
    return v0.plus(q0.minus(qm).times(d.get(MQ)));
  }

  private static Phasor limited(BlockDiagram d, Phasor current) {
    if (!d.values().has(IMAX) || d.get(IMAX) <= 0) {
      return current;
    }
    Expr squared = current.re().squared().plus(current.im().squared());
    double most = d.get(IMAX) * d.values().baseRatio();
    Expr allowed = d.clamp(squared, Bounds.atMost(IMAX.name(), Expr.of(most * most)));
    Expr scale = Expr.select(squared.minus(most * most), allowed.over(squared).sqrt(), Expr.ONE);
    return current.times(d.sheet().whenLimited(scale, Expr.ONE));
  }

  /** Two PI controllers, each of which rests at 0 and can only pull the power back. */
  private static Expr overload(
      BlockDiagram d, Expr power, Parameter lower, Parameter upper, Parameter kp, Parameter ki) {
    Limiter range = d.sheet().limiter(power, d.bounds(lower, upper));
    Expr sum = Expr.ZERO;
    for (boolean above : new boolean[] {false, true}) {
      Expr limit = range.bound(above);
      if (limit != null) {
        // At rest on the limit, the controller must be clear of its own bound to have a slope.
        Expr slack =
            d.constant(
                Expr.select(limit.minus(power).abs().minus(SLIVER), Expr.ZERO, Expr.of(SLIVER)));
        Bounds side = above ? Bounds.atMost("0", slack) : Bounds.atLeast("0", slack.negated());
        String name = (above ? upper : lower).name();
        Expr room = d.sheet().whenLimited(limit.minus(power), Expr.ZERO);
        sum =
            sum.plus(d.sheet().withLimitsUnnoted(() -> d.pi(name, room, kp, ki, Expr.ZERO, side)));
      }
    }
    return d.sheet().whenLimited(sum, Expr.ZERO);
  }
}
