package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.ACTIVE_CURRENT;
import static io.gridcert.core.control.ControlSignal.ACTIVE_CURRENT_ORDER;
import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.REACTIVE_CURRENT;
import static io.gridcert.core.control.ControlSignal.REACTIVE_CURRENT_ORDER;
import static io.gridcert.core.control.ControlSignal.REACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.VOLTAGE;
import static io.gridcert.core.model.Parameter.Range.ANY;
import static io.gridcert.core.model.Parameter.Range.POSITIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.PiecewiseLinear;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.dyr.DyrLayout;
import io.gridcert.core.dyr.DyrValues;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;

/**
 * Each current follows its order through 1/(1 + s·Tg). At low voltage only a share of the active
 * current is delivered, and above Volim the reactive current falls by Khv·(|V| − Volim).
 */
@Internal
public final class Regca1 extends StandardControl {
  private static final Parameter LVPLSW =
      Parameter.code("Lvplsw", "the low-voltage limit on active current is on (1) or off (0)")
          .byDefault(0);
  private static final Parameter TG = Parameter.timeConstant("Tg", "converter lag");
  private static final Parameter RRPWR =
      Parameter.of("Rrpwr", "pu/s", "highest rise of active current", ANY).optional();
  private static final Parameter BRKPT =
      Parameter.gain("Brkpt", "voltage below which that limit acts").byDefault(0.9);
  private static final Parameter ZEROX =
      Parameter.gain("Zerox", "voltage at which it is 0").byDefault(0.4);
  private static final Parameter LVPL1 =
      Parameter.gain("Lvpl1", "that limit at Brkpt").byDefault(1.22);
  private static final Parameter VOLIM =
      Parameter.of("Volim", "pu", "voltage above which reactive current is cut", POSITIVE)
          .byDefault(1.2);
  private static final Parameter LVPNT1 =
      Parameter.gain("Lvpnt1", "voltage above which all active current is delivered").byDefault(0);
  private static final Parameter LVPNT0 =
      Parameter.gain("Lvpnt0", "voltage below which none is").byDefault(0);
  private static final Parameter IOLIM = Parameter.limit("Iolim", "lowest reactive current");
  private static final Parameter TFLTR =
      Parameter.lag("Tfltr", "lag of the voltage for the low-voltage limit").byDefault(0);
  private static final Parameter KHV =
      Parameter.gain("Khv", "gain of the cut in reactive current").byDefault(0);
  private static final Parameter IQRMAX =
      Parameter.of("Iqrmax", "pu/s", "highest rise of reactive current, if it rests above 0", ANY)
          .optional();
  private static final Parameter IQRMIN =
      Parameter.of("Iqrmin", "pu/s", "fastest fall of reactive current, if it rests below 0", ANY)
          .optional();

  private static final Expr UNLIMITED = Expr.of(9999);

  public Regca1() {
    super(
        "REGCA1",
        "The converter of a grid-following plant.",
        "1 0.02 10 0.9 0.4 1.22 1.2 0.8 0.4 -1.3 0.02 0.7 100 -100 0.7",
        LVPLSW,
        TG,
        RRPWR,
        BRKPT,
        ZEROX,
        LVPL1,
        VOLIM,
        LVPNT1,
        LVPNT0,
        IOLIM,
        TFLTR,
        KHV,
        IQRMAX,
        IQRMIN);
  }

  @Override
  public DyrLayout dyr() {
    return super.dyr().withFieldAfter("Accel", "Iqrmin").then(Regca1::dropRatesOfZero);
  }

  /**
   * Public files write 0 for no limit. Taken as it stands, it would freeze the reactive current.
   */
  private static void dropRatesOfZero(DyrValues values) {
    for (Parameter rate : List.of(IQRMAX, IQRMIN)) {
      if (values.get(rate) == 0) {
        values.remove(rate);
        values.remark(rate.name() + " is 0 in the DYR file, which is read as no limit.");
      }
    }
  }

  @Override
  public Expr draw(BlockDiagram d) {
    d.values().requireAtMost(LVPNT0, LVPNT1);
    Expr voltage = d.read(VOLTAGE);
    List<Double> knees = List.of(d.get(LVPNT0), d.get(LVPNT1));
    Expr share =
        d.get(LVPNT1) == 0
            ? Expr.ONE
            : new PiecewiseLinear(knees, List.of(0.0, 1.0))
                .at(d.betweenCorners(LVPNT1.name(), voltage, knees));
    Expr cut = d.excess(voltage, VOLIM, KHV);
    Expr ip = d.sheet().state("Ip", d.expected(ACTIVE_CURRENT).over(share));
    Expr iq = d.sheet().state("Iq", d.expected(REACTIVE_CURRENT).plus(cut));
    Expr active = ip.times(share);
    Expr reactive = d.clamp(iq.minus(cut), Bounds.atLeast(d.values(), IOLIM));
    d.provide(REACTIVE_CURRENT, reactive);
    d.provide(ACTIVE_POWER, active.times(voltage));
    d.provide(REACTIVE_POWER, reactive.times(voltage));
    d.expect(ACTIVE_CURRENT_ORDER, ip);
    d.expect(REACTIVE_CURRENT_ORDER, iq);

    Expr ipRate =
        d.clamp(
            d.read(ACTIVE_CURRENT_ORDER).minus(ip).over(d.get(TG)),
            Bounds.atMost(d.values(), RRPWR));
    d.sheet().rate(1, ip, d.sheet().limiter(ip, lowVoltageLimit(d, voltage)).rate(ip, ipRate));
    Expr restIq = d.constant(iq);
    Bounds iqRates =
        d.bounds(IQRMIN, IQRMAX)
            .mapUpper(limit -> Expr.select(restIq, limit, UNLIMITED))
            .mapLower(limit -> Expr.select(restIq.negated(), limit, UNLIMITED.negated()));
    d.sheet()
        .rate(1, iq, d.clamp(d.read(REACTIVE_CURRENT_ORDER).minus(iq).over(d.get(TG)), iqRates));
    return d.output(ACTIVE_CURRENT, active);
  }

  private static Bounds lowVoltageLimit(BlockDiagram d, Expr voltage) {
    if (!d.values().isOn(LVPLSW)) {
      return Bounds.NONE;
    }
    d.values().requireAtMost(ZEROX, BRKPT);
    Expr sensed = d.lag("Vm", voltage, TFLTR);
    var line = new PiecewiseLinear(List.of(d.get(ZEROX), d.get(BRKPT)), List.of(0.0, d.get(LVPL1)));
    return Bounds.atMost(
        LVPL1.name(), Expr.select(sensed.minus(d.get(BRKPT)), UNLIMITED, line.at(sensed)));
  }
}
