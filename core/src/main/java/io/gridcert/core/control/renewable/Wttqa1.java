package io.gridcert.core.control.renewable;

import static io.gridcert.core.control.ControlSignal.ACTIVE_POWER;
import static io.gridcert.core.control.ControlSignal.GENERATOR_SPEED;
import static io.gridcert.core.control.ControlSignal.POWER_REFERENCE;
import static io.gridcert.core.control.ControlSignal.SPEED_REFERENCE;
import static io.gridcert.core.control.ControlSignal.TORQUE_POWER;
import static io.gridcert.core.model.Parameter.Range.NOT_NEGATIVE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.control.BlockDiagram;
import io.gridcert.core.control.PiecewiseLinear;
import io.gridcert.core.control.StandardControl;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.symbolic.Expr;
import java.util.List;
import java.util.stream.Stream;

/**
 * The power order is wg·e·(Kpp + Kip/s), on the turbine's rating. With Pm = P/(1 + s·Tp), the error
 * e is wg − f(Pm)/(1 + s·Twref) to control speed, or (Pref − Pm)/wg to control power.
 */
@Internal
public final class Wttqa1 extends StandardControl {
  private static final Parameter TFLAG =
      Parameter.code("Tflag", "controls power (1) or speed (0)").byDefault(0);
  private static final Parameter KPP = Parameter.gain("Kpp", "proportional gain");
  private static final Parameter KIP = Parameter.of("Kip", "pu/s", "integral gain", NOT_NEGATIVE);
  private static final Parameter TP = Parameter.lag("Tp", "lag of the power").byDefault(0);
  private static final Parameter TWREF =
      Parameter.lag("Twref", "lag of the speed reference").byDefault(0);
  private static final Parameter TEMAX = Parameter.limit("Temax", "highest torque");
  private static final Parameter TEMIN = Parameter.limit("Temin", "lowest torque");
  private static final Parameter TRATE =
      Parameter.of("TRATE", "MW", "turbine rating; 0 for the device's baseMva", NOT_NEGATIVE)
          .byDefault(0);
  private static final List<Parameter> CURVE =
      PiecewiseLinear.points(4, "p", "power", "spd", "speed");

  public Wttqa1() {
    super(
        "WTTQA1",
        "The torque control of a wind turbine. With no `driveTrain`, the speed is constant.",
        "0 3 0.6 0.05 30 1.2 0 0.2 0.58 0.4 0.72 0.6 0.86 0.8 1 0",
        Stream.of(List.of(TFLAG, KPP, KIP, TP, TWREF, TEMAX, TEMIN), CURVE, List.of(TRATE))
            .flatMap(List::stream)
            .toArray(Parameter[]::new));
  }

  @Override
  public Expr draw(BlockDiagram d) {
    PiecewiseLinear curve = PiecewiseLinear.of(d.values(), CURVE);
    if (curve.ys().stream().anyMatch(speed -> speed <= 0)) {
      throw new InputException(
          "parameters spd1 to spd4 hold a speed of 0 or less; give speeds in per unit");
    }
    double rating = d.get(TRATE) == 0 ? 1 : d.values().perUnit(TRATE);
    Expr power = d.lag("Pm", d.read(ACTIVE_POWER).over(rating), TP);
    Expr reference =
        d.lag(
                "wref",
                curve.at(d.betweenCorners("a corner of the speed curve", power, curve.xs())),
                TWREF)
            .minus(1);
    d.provide(SPEED_REFERENCE, reference);
    Expr speed =
        (d.isDriven(GENERATOR_SPEED) ? d.demand(GENERATOR_SPEED, reference) : d.constant(reference))
            .plus(1);
    Expr wanted = d.read(POWER_REFERENCE).over(rating);
    Expr error =
        d.values().isOn(TFLAG)
            ? wanted.minus(d.constant(wanted.minus(power))).minus(power).over(speed)
            : speed.minus(1).minus(reference);
    Expr torque = d.pi("torque", error, KPP, KIP, wanted.over(speed), d.bounds(TEMIN, TEMAX));
    return d.output(TORQUE_POWER, torque.times(speed).times(rating));
  }
}
