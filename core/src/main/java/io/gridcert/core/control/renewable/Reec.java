package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.ACTIVE_CURRENT_ORDER;
import static io.gridcert.core.control.ControlSignal.GENERATOR_SPEED;
import static io.gridcert.core.control.ControlSignal.POWER_ORDER;
import static io.gridcert.core.control.ControlSignal.POWER_REFERENCE;
import static io.gridcert.core.control.ControlSignal.REACTIVE_CURRENT_ORDER;
import static io.gridcert.core.control.ControlSignal.TORQUE_POWER;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.control.renewable.ReactivePath.KQI;
import static io.gridcert.core.control.renewable.ReactivePath.KQP;
import static io.gridcert.core.control.renewable.ReactivePath.KVI;
import static io.gridcert.core.control.renewable.ReactivePath.KVP;
import static io.gridcert.core.control.renewable.ReactivePath.PFFLAG;
import static io.gridcert.core.control.renewable.ReactivePath.QFLAG;
import static io.gridcert.core.control.renewable.ReactivePath.QMAX;
import static io.gridcert.core.control.renewable.ReactivePath.QMIN;
import static io.gridcert.core.control.renewable.ReactivePath.TIQ;
import static io.gridcert.core.control.renewable.ReactivePath.TP;
import static io.gridcert.core.control.renewable.ReactivePath.VBIAS;
import static io.gridcert.core.control.renewable.ReactivePath.VFLAG;
import static io.gridcert.core.control.renewable.ReactivePath.VMAX;
import static io.gridcert.core.control.renewable.ReactivePath.VMIN;
import static io.gridcert.core.model.Parameter.Range.ANY;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.Control;
import io.gridcert.core.control.PiecewiseLinear;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrValues;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import java.util.stream.Stream;

/**
 * The electrical controls. Ip = Pord/Vm, where Pord follows the power reference through 1/(1 +
 * s·Tpord). Iq comes from the {@link ReactivePath}, plus Kqv times the voltage error beyond a
 * deadband: always in REECB1, and in REECA1 only during a dip.
 */
@Internal
public final class Reec extends StandardControl {
  private static final Parameter PFLAG =
      Parameter.code("PFLAG", "the power order grows with the generator's speed (1) or not (0)")
          .byDefault(0);
  private static final Parameter PQFLAG =
      Parameter.code(
              "PQFLAG", "at the current limit, active (1) or reactive (0) current comes first")
          .byDefault(0);
  private static final Parameter VDIP =
      Parameter.limit("Vdip", "voltage below which the states freeze");
  private static final Parameter VUP = Parameter.limit("Vup", "voltage above which they freeze");
  private static final Parameter TRV =
      Parameter.lag("Trv", "lag of the voltage transducer").byDefault(0);
  private static final Parameter DBD1 =
      Parameter.of("dbd1", "pu", "lower end of the voltage deadband", ANY).byDefault(0);
  private static final Parameter DBD2 =
      Parameter.of("dbd2", "pu", "upper end of the voltage deadband", ANY).byDefault(0);
  private static final Parameter KQV =
      Parameter.gain("Kqv", "gain of the injected reactive current").byDefault(0);
  private static final Parameter IQH1 = Parameter.limit("Iqh1", "highest injected current");
  private static final Parameter IQL1 = Parameter.limit("Iql1", "lowest injected current");
  private static final Parameter VREF0 =
      Parameter.gain("Vref0", "voltage from which it is injected; 0 for the steady voltage")
          .byDefault(0);
  private static final Parameter DPMAX =
      Parameter.of("dPmax", "pu/s", "highest rise of the power order", ANY).optional();
  private static final Parameter DPMIN =
      Parameter.of("dPmin", "pu/s", "fastest fall of the power order, below 0", ANY).optional();
  private static final Parameter PMAX = Parameter.limit("PMAX", "highest power order");
  private static final Parameter PMIN = Parameter.limit("PMIN", "lowest power order");
  private static final Parameter IMAX = Parameter.limit("Imax", "highest current");
  private static final Parameter TPORD =
      Parameter.lag("Tpord", "lag of the power order").byDefault(0);
  private static final List<Parameter> IQ_CURVE =
      PiecewiseLinear.points(4, "Vq", "voltage", "Iq", "highest reactive current");
  private static final List<Parameter> IP_CURVE =
      PiecewiseLinear.points(4, "Vp", "voltage", "Ip", "highest active current");

  private static final double LOWEST_DIVISOR = 0.01;
  private static final double UNLIMITED = 9999;

  public static final Control REECB1 =
      new Reec(
          "REECB1",
          "The electrical control of a solar plant.",
          "0 0 1 1 0 0.8 1.2 0.02 0 0 2 1.1 -1.1 0 0.05 0.6 -0.6 1.15 0.85 0.1 0.3 1 20 0.02 99 -99 1.1 0 1.3 0.02",
          List.of(
              PFFLAG, VFLAG, QFLAG, PQFLAG, VDIP, VUP, TRV, DBD1, DBD2, KQV, IQH1, IQL1, VREF0, TP,
              QMAX, QMIN, VMAX, VMIN, KQP, KQI, KVP, KVI, TIQ, DPMAX, DPMIN, PMAX, PMIN, IMAX,
              TPORD));
  public static final Control REECA1 =
      new Reec(
          "REECA1",
          "The electrical control of a wind plant. Its timers after a dip (`Thld`, `Thld2`, `Iqfrz`) are not simulated.",
          "0 0 1 0 1 0 0.8 1.2 0.02 -0.05 0.05 2 1.1 -1.1 0 0 0 0 0.05 0.6 -0.6 1.15 0.85 0.1 0.3 1 20 0 0.02 99 -99 1.1 0 1.3 0.02 0 1.2 0.5 1.2 0.9 1.1 1.1 1 0 0.2 0.5 1.1 0.9 1.3 1.1 1.3",
          Stream.of(
                  List.of(
                      PFFLAG, VFLAG, QFLAG, PFLAG, PQFLAG, VDIP, VUP, TRV, DBD1, DBD2, KQV, IQH1,
                      IQL1, VREF0, TP, QMAX, QMIN, VMAX, VMIN, KQP, KQI, KVP, KVI, VBIAS, TIQ,
                      DPMAX, DPMIN, PMAX, PMIN, IMAX, TPORD),
                  IQ_CURVE,
                  IP_CURVE)
              .flatMap(List::stream)
              .toList());

  private Reec(String name, String summary, String example, List<Parameter> parameters) {
    super(name, summary, example, parameters.toArray(Parameter[]::new));
  }

  @Override
  public DyrLayout dyr() {
    DyrLayout own = super.dyr().withField("BUSR", "PFFLAG").then(this::convert);
    return isWind()
        ? own.withField("Iqfrz", "Tp").withField("Thld", "Tp").withField("Thld2", "Tp")
        : own;
  }

  private void convert(DyrValues values) {
    if (values.isAnotherBus("BUSR") && values.get(QFLAG) == 1) {
      values.simplify(
          "%s reads its own terminal in place of bus %.0f.".formatted(name(), values.get("BUSR")));
    }
    if (!isWind() && values.get(KQV) != 0 && values.get(VREF0) == 0) {
      Repca1.widenOneSided(values, name(), DBD1, DBD2);
    }
    if (values.get("Thld") != 0 || values.get("Thld2") != 0) {
      values.remark(
          "The timers after a voltage dip are left out; small disturbances never start them.");
    }
  }

  @Override
  public Expr draw(BlockDiagram d) {
    Expr running = d.isWithin(d.read(VOLTAGE), d.bounds(VDIP, VUP));
    Expr voltage = d.lag("Vm", d.read(VOLTAGE), TRV);
    Expr injected = injected(d, voltage, running);
    Expr restIq = d.expected(REACTIVE_CURRENT_ORDER).minus(injected);
    var reactive = new ReactivePath(d, voltage, running);
    reactive.expectReference(restIq);
    Expr wantedIp =
        powerOrder(d, d.expected(ACTIVE_CURRENT_ORDER).times(voltage), running)
            .over(divisor(voltage));

    boolean activeFirst = d.values().isOn(PQFLAG);
    Expr ip = activeFirst ? active(d, wantedIp, voltage, Expr.ZERO) : Expr.ZERO;
    Bounds reactiveLimit = Bounds.within("Iqmax", ceiling(d, IQ_CURVE, voltage, ip));
    Expr iq =
        d.clamp(
            reactive.order(restIq, reactiveLimit.renamed("the voltage loop's")).plus(injected),
            reactiveLimit);
    d.provide(REACTIVE_CURRENT_ORDER, iq);
    return d.output(ACTIVE_CURRENT_ORDER, activeFirst ? ip : active(d, wantedIp, voltage, iq));
  }

  static Expr divisor(Expr voltage) {
    return Expr.max(voltage, Expr.of(LOWEST_DIVISOR));
  }

  private boolean isWind() {
    return parameters().contains(PFLAG);
  }

  private Expr injected(BlockDiagram d, Expr voltage, Expr running) {
    if (d.get(KQV) == 0) {
      return Expr.ZERO;
    }
    boolean centred = d.get(VREF0) == 0;
    Expr error = (centred ? d.constant(voltage) : Expr.of(d.get(VREF0))).minus(voltage);
    if (!centred && !isWind() && d.get(DBD1) != d.get(DBD2)) {
      d.betweenCorners("dbd1 or dbd2", error, List.of(d.get(DBD1), d.get(DBD2)));
    }
    Expr beyond =
        centred && !isWind()
            ? d.deadband(error, d.get(DBD1), d.get(DBD2))
            : BlockDiagram.beyond(error, d.get(DBD1), d.get(DBD2));
    Expr current = beyond.times(d.get(KQV));
    return d.clamp(
        isWind() ? current.times(Expr.ONE.minus(running)) : current, d.bounds(IQL1, IQH1));
  }

  /** A wind turbine's pitch control reads the order, and so closes a loop through the rotor. */
  private Expr powerOrder(BlockDiagram d, Expr restOrder, Expr running) {
    d.expect(POWER_REFERENCE, restOrder);
    return d.feedback(
        "Pord",
        restOrder,
        order -> {
          d.provide(POWER_ORDER, order);
          Expr wanted = isWind() ? ofTurbine(d) : d.read(POWER_REFERENCE);
          Bounds rates = d.bounds(DPMIN, DPMAX);
          return d.get(TPORD) == 0
              ? d.clamp(wanted, d.bounds(PMIN, PMAX))
              : d.integrator(
                  "Pord",
                  wanted,
                  d.bounds(PMIN, PMAX),
                  x -> d.clamp(wanted.minus(x).over(d.get(TPORD)), rates).times(running));
        });
  }

  /** The factor of speed is taken against the steady speed, for which the reference makes up. */
  private static Expr ofTurbine(BlockDiagram d) {
    Expr reference = d.read(POWER_REFERENCE);
    Expr power = d.isDriven(TORQUE_POWER) ? d.read(TORQUE_POWER) : reference;
    Expr speed = d.read(GENERATOR_SPEED).plus(1);
    return d.values().isOn(PFLAG) ? power.times(speed).over(d.constant(speed)) : power;
  }

  private static Expr active(BlockDiagram d, Expr wanted, Expr voltage, Expr iq) {
    return d.clamp(
        wanted,
        new Bounds(
            new Bounds.Bound("Ip = 0", Expr.ZERO),
            new Bounds.Bound("Ipmax", ceiling(d, IP_CURVE, voltage, iq))));
  }

  /** What the current limit leaves beside the current that comes first, and the curve allows. */
  private static Expr ceiling(BlockDiagram d, List<Parameter> points, Expr voltage, Expr first) {
    double most = d.values().has(IMAX) && d.get(IMAX) > 0 ? d.get(IMAX) : UNLIMITED;
    Expr left = Expr.max(first.squared().negated().plus(most * most), Expr.of(1e-12)).sqrt();
    if (!d.values().has(points.get(0))) {
      return left;
    }
    PiecewiseLinear curve = PiecewiseLinear.of(d.values(), points);
    return curve.isBlank() ? left : Expr.min(left, curve.at(voltage));
  }
}
