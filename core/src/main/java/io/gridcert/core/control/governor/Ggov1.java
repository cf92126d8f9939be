package io.gridcert.core.control.governor;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.MECHANICAL_POWER;
import static io.gridcert.core.control.ControlSignal.SPEED;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;

/**
 * A PID governor, on the turbine's rating. Its order is the least of its own and two limiters'.
 *
 * <pre>
 * e = R·(y0 − y) − w + (P0 − Pe)·Kimw/s          y is Pe/(1 + s·Tpelec), the valve, or the order
 * valve = e·(Kpgov + Kigov/s + s·Kdgov/(1 + s·Tdgov))/(1 + s·Tact)
 * Pm = Kturb·(valve·(1 + w if Flag) − Wfnl)·(1 + s·Tc)/(1 + s·Tb) − max(Dm, 0)·w
 * </pre>
 */
@Internal
public final class Ggov1 extends StandardControl {
  private static final Parameter RSELECT =
      Parameter.code(
              "Rselect",
              "droop on electrical power (1), nothing (0), the valve (-1) or its order (-2)")
          .byDefault(1);
  private static final Parameter FLAG =
      Parameter.code("Flag", "fuel flow grows with speed (1) or not (0)").byDefault(0);
  private static final Parameter R = Parameter.gain("R", "droop");
  private static final Parameter TPELEC =
      Parameter.lag("Tpelec", "lag of the power transducer").byDefault(0);
  private static final Parameter MAXERR = Parameter.limit("maxerr", "highest speed error");
  private static final Parameter MINERR = Parameter.limit("minerr", "lowest speed error");
  private static final Parameter KPGOV = Parameter.gain("Kpgov", "proportional gain");
  private static final Parameter KIGOV =
      Parameter.of("Kigov", "pu/s", "integral gain", NOT_NEGATIVE);
  private static final Parameter KDGOV =
      Parameter.of("Kdgov", "pu·s", "derivative gain", NOT_NEGATIVE).byDefault(0);
  private static final Parameter TDGOV =
      Parameter.lag("Tdgov", "lag of the derivative").byDefault(0);
  private static final Parameter VMAX = Parameter.limit("Vmax", "highest valve position");
  private static final Parameter VMIN = Parameter.limit("Vmin", "lowest valve position");
  private static final Parameter TACT = Parameter.lag("Tact", "actuator lag");
  private static final Parameter KTURB = Parameter.of("Kturb", "pu", "turbine gain", POSITIVE);
  private static final Parameter WFNL =
      Parameter.of("Wfnl", "pu", "fuel flow at no load", ANY).byDefault(0);
  private static final Parameter TB = Parameter.lag("Tb", "turbine lag").byDefault(0);
  private static final Parameter TC = Parameter.lag("Tc", "turbine lead").byDefault(0);
  private static final Parameter TFLOAD =
      Parameter.lag("Tfload", "lag of the load limiter").byDefault(0);
  private static final Parameter KPLOAD =
      Parameter.gain("Kpload", "proportional gain of the load limiter; 0 for none").byDefault(0);
  private static final Parameter KILOAD =
      Parameter.of("Kiload", "pu/s", "its integral gain", NOT_NEGATIVE).byDefault(0);
  private static final Parameter LDREF = Parameter.limit("Ldref", "load limit");
  private static final Parameter DM =
      Parameter.of(
              "Dm",
              "pu",
              "turbine damping; below 0, the power of speed by which the load limit grows",
              ANY)
          .byDefault(0);
  private static final Parameter ROPEN =
      Parameter.of("Ropen", "pu/s", "highest opening rate", ANY).optional();
  private static final Parameter RCLOSE =
      Parameter.of("Rclose", "pu/s", "highest closing rate, below 0", ANY).optional();
  private static final Parameter KIMW =
      Parameter.of("Kimw", "1/s", "gain of the power controller", NOT_NEGATIVE).byDefault(0);
  private static final Parameter ASET =
      Parameter.of("Aset", "pu/s", "highest acceleration", ANY).optional();
  private static final Parameter KA =
      Parameter.gain("Ka", "gain of the acceleration limiter; 0 for none").byDefault(0);
  private static final Parameter TA = Parameter.lag("Ta", "lag of that limiter").byDefault(0);
  private static final Parameter TRATE =
      Parameter.of("Trate", "MW", "turbine rating; 0 for the device's baseMva", NOT_NEGATIVE)
          .byDefault(0);
  private static final Parameter DB =
      Parameter.gain("db", "deadband on the speed error").byDefault(0);
  private static final Parameter TSA =
      Parameter.lag("Tsa", "lead of the temperature sensor").byDefault(0);
  private static final Parameter TSB =
      Parameter.lag("Tsb", "lag of the temperature sensor").byDefault(0);

  /** The standard writes its acceleration limiter with the solver's step. This stands for that. */
  private static final double STEP_S = 0.01;

  private static final double RESET_RANGE = 1.1;

  public Ggov1() {
    super(
        "GGOV1",
        "The general governor, most often of a gas turbine. A diesel's transport delay (`Teng`) is not modelled.",
        "1 1 0.04 1 0.05 -0.05 10 2 0.5 1 1 0.15 0.5 1.5 0.2 0.3 0.05 0 3 2 0.67 1.1 0 0.1 -0.1 0.002 0.01 10 0.1 0 0 4 5 99 -99",
        RSELECT,
        FLAG,
        R,
        TPELEC,
        MAXERR,
        MINERR,
        KPGOV,
        KIGOV,
        KDGOV,
        TDGOV,
        VMAX,
        VMIN,
        TACT,
        KTURB,
        WFNL,
        TB,
        TC,
        TFLOAD,
        KPLOAD,
        KILOAD,
        LDREF,
        DM,
        ROPEN,
        RCLOSE,
        KIMW,
        ASET,
        KA,
        TA,
        TRATE,
        DB,
        TSA,
        TSB);
  }

  @Override
  public DyrLayout dyr() {
    return super.dyr()
        .withField("Teng", "Tfload")
        .withFieldAfter("Rup", "Tsb")
        .withFieldAfter("Rdown", "Rup")
        .then(
            values -> {
              if (values.get("Teng") != 0) {
                values.simplify("GGOV1's transport delay (Teng) is left out.");
              }
            });
  }

  @Override
  public Expr draw(BlockDiagram d) {
    double rating = d.get(TRATE) == 0 ? 1 : d.values().perUnit(TRATE);
    Expr speed = d.read(SPEED);
    Expr p0 = d.powerSetPoint("P0", d.expected(MECHANICAL_POWER)).over(rating);
    Expr valve0 = p0.over(d.get(KTURB)).plus(d.get(WFNL));
    Expr pe = d.lag("power", d.read(ACTIVE_POWER).over(rating), TPELEC);
    Expr shortfall = p0.minus(d.constant(p0.minus(pe))).minus(pe);
    Expr flowFactor = d.values().isOn(FLAG) ? speed.plus(1) : Expr.ONE;
    Expr valve =
        d.feedback(
            "valve",
            valve0,
            position -> {
              Expr order =
                  d.feedback(
                      "order",
                      valve0,
                      own -> {
                        Expr droop =
                            switch (d.values().choice(RSELECT, 1, 0, -1, -2)) {
                              case 1 -> shortfall;
                              case -1 -> valve0.minus(position);
                              case -2 -> valve0.minus(own);
                              default -> Expr.ZERO;
                            };
                        Expr error = droop.times(d.get(R)).plus(reset(d, shortfall)).minus(speed);
                        return limited(
                            d, pid(d, error, valve0, own), own, position.times(flowFactor));
                      });
              return d.servo("valve", order, TACT, d.bounds(RCLOSE, ROPEN), Bounds.NONE);
            });
    Expr power =
        d.leadLag(
            "turbine", valve.times(flowFactor).minus(d.get(WFNL)).times(d.get(KTURB)), TC, TB);
    return d.output(
        MECHANICAL_POWER, power.minus(speed.times(Math.max(0, d.get(DM)))).times(rating));
  }

  private static Expr reset(BlockDiagram d, Expr shortfall) {
    return d.get(KIMW) == 0
        ? Expr.ZERO
        : d.pi(
            "reset",
            shortfall,
            0,
            d.get(KIMW),
            Expr.ZERO,
            Bounds.within("1.1·R", Expr.of(RESET_RANGE * d.get(R))));
  }

  /** While a limit holds the order, the integral tracks it and does not wind up. */
  private static Expr pid(BlockDiagram d, Expr rawError, Expr valve0, Expr order) {
    Expr error = d.clamp(d.deadband(rawError, -d.get(DB), d.get(DB)), d.bounds(MINERR, MAXERR));
    Expr direct = error.times(d.get(KPGOV)).plus(d.washout("derivative", error, KDGOV, TDGOV));
    double tracking = d.get(KPGOV) > 0 ? d.get(KIGOV) / d.get(KPGOV) : 1;
    return direct.plus(
        d.get(KIGOV) == 0
            ? d.constant(valve0)
            : d.integrator(
                "integral",
                valve0,
                Bounds.NONE,
                x ->
                    error
                        .times(d.get(KIGOV))
                        .plus(
                            d.sheet()
                                .whenLimited(
                                    order.minus(direct).minus(x).times(tracking), Expr.ZERO))));
  }

  private static Expr limited(BlockDiagram d, Expr wanted, Expr order, Expr fuel) {
    Expr speed = d.read(SPEED);
    Expr least = wanted;
    if (d.get(KPLOAD) > 0 && d.values().has(LDREF)) {
      Expr heat = fuel.times(speed.plus(1).pow(Math.min(0, d.get(DM))));
      Expr sensed = d.lag("temperature", d.leadLag("sensor", heat, TSA, TSB), TFLOAD);
      Expr room = sensed.negated().plus(d.get(LDREF) / d.get(KTURB) + d.get(WFNL));
      Expr integral =
          d.get(KILOAD) == 0
              ? d.constant(order)
              : d.lag("loadLimit", order, d.get(KPLOAD) / d.get(KILOAD), Bounds.NONE);
      least = d.lowGate(least, LDREF.name(), integral.plus(room.times(d.get(KPLOAD))));
    }
    if (d.get(KA) > 0 && d.get(TA) > 0 && d.values().has(ASET)) {
      Expr room = d.lag("acceleration", speed, TA).minus(speed).over(d.get(TA)).plus(d.get(ASET));
      Expr last = d.lag("lastOrder", order, STEP_S, Bounds.NONE);
      least = d.lowGate(least, ASET.name(), last.plus(room.times(d.get(KA) * STEP_S)));
    }
    return d.clamp(least, d.bounds(VMIN, VMAX));
  }
}
