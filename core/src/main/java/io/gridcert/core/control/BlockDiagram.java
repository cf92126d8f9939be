package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Bounds;
import io.gridcert.core.model.Equations;
import io.gridcert.core.model.Limiter;
import io.gridcert.core.model.Parameter;
import io.gridcert.core.model.Parameters;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The library of blocks, for one part. Each block adds its states, at rest on its input, and
 * returns its output. A gain or a lag of zero makes no state.
 *
 * <p>Signals come and go on the base of the part's parameters, so no parameter needs converting.
 */
@Internal
public final class BlockDiagram {
  private final Equations sheet;
  private final Parameters values;
  private final Expr restOutput;
  private final DeviceWiring wiring;

  BlockDiagram(Equations sheet, Parameters values, Control.Signals machine) {
    this.sheet = sheet;
    this.values = values;
    this.restOutput = machine.restOutput();
    DeviceWiring given = machine.wiring();
    this.wiring = given != null ? given : new DeviceWiring(sheet, role -> Optional.empty());
    if (given == null) {
      wiring.provide(ControlSignal.VOLTAGE, machine.voltage());
      wiring.provide(ControlSignal.SPEED, machine.speed());
      wiring.provide(ControlSignal.FIELD_CURRENT, sheet.constant(restOutput));
    }
  }

  /** For a device whose own equations hold blocks. */
  public BlockDiagram(Equations sheet, Parameters values, DeviceWiring wiring) {
    this(sheet, values, new Control.Signals(Expr.ONE, Expr.ZERO, Expr.ZERO, wiring));
  }

  public Equations sheet() {
    return sheet;
  }

  public Parameters values() {
    return values;
  }

  public double get(Parameter parameter) {
    return values.get(parameter);
  }

  public Bounds bounds(Parameter lower, Parameter upper) {
    return Bounds.of(values, lower, upper);
  }

  public Expr read(ControlSignal signal) {
    return wiring.read(signal).over(baseRatio(signal));
  }

  public boolean isDriven(ControlSignal signal) {
    return wiring.isDriven(signal);
  }

  /** The current into the grid, in the frame in which the terminal voltage is real. */
  public Phasor current() {
    Expr voltage = read(ControlSignal.VOLTAGE);
    return new Phasor(
        read(ControlSignal.ACTIVE_POWER).over(voltage),
        read(ControlSignal.REACTIVE_POWER).over(voltage).negated());
  }

  /** |V + (r + jx)·I|. */
  public Expr voltageBehind(double r, double x) {
    return current()
        .times(Phasor.of(r, x))
        .plus(new Phasor(read(ControlSignal.VOLTAGE), Expr.ZERO))
        .magnitude();
  }

  /** Reads a signal that another part drives, and that must have this value at rest. */
  public Expr demand(ControlSignal signal, Expr restValue) {
    expect(signal, restValue);
    return read(signal);
  }

  public void expect(ControlSignal signal, Expr restValue) {
    wiring.expect(signal, output(signal, restValue));
  }

  /** What the reader of a signal needs of it at rest. */
  public Expr expected(ControlSignal signal) {
    return wiring.expected(signal).over(baseRatio(signal));
  }

  /** The field voltage that the machine needs at rest. */
  public Expr restFieldVoltage() {
    return restOutput;
  }

  /** Drives a signal besides the part's main output. */
  public void provide(ControlSignal signal, Expr value) {
    wiring.provide(signal, output(signal, value));
  }

  /** A power or a current, converted to leave the diagram as this signal. */
  public Expr output(ControlSignal signal, Expr value) {
    return value.times(baseRatio(signal));
  }

  public Expr setPoint(String name, Expr value) {
    return sheet.setPoint(name, value);
  }

  /** A set-point of power. Users change it on the working base, as they do every other. */
  public Expr powerSetPoint(String name, Expr value) {
    return sheet.setPoint(name, value.times(values.baseRatio())).over(values.baseRatio());
  }

  /** The rest value of a signal, as a constant. */
  public Expr constant(Expr value) {
    return sheet.constant(value);
  }

  /** 1/(1 + sT). */
  public Expr lag(String name, Expr input, Parameter lag) {
    return lag(name, input, get(lag), Bounds.NONE);
  }

  /** 1/(1 + sT), with a non-windup limit. */
  public Expr lag(String name, Expr input, Parameter lag, Bounds bounds) {
    return lag(name, input, get(lag), bounds);
  }

  public Expr lag(String name, Expr input, double lagS, Bounds bounds) {
    if (lagS == 0 || input.is(0)) {
      return clamp(input, bounds);
    }
    return integrator(name, input, bounds, state -> input.minus(state).over(lagS));
  }

  /** (1 + s·lead)/(1 + s·lag) = r + (1 − r)/(1 + s·lag), r = lead/lag. Left out if the lag is 0. */
  public Expr leadLag(String name, Expr input, Parameter lead, Parameter lag) {
    return leadLag(name, input, get(lead), get(lag));
  }

  public Expr leadLag(String name, Expr input, double leadS, double lagS) {
    if (lagS == 0 || leadS == lagS) {
      return input;
    }
    double r = leadS / lagS;
    return input.times(r).plus(lag(name, input, lagS, Bounds.NONE).times(1 - r));
  }

  /** sK/(1 + sT) = (K/T)·(1 − 1/(1 + sT)). */
  public Expr washout(String name, Expr input, Parameter gain, Parameter lag) {
    if (get(gain) == 0) {
      return Expr.ZERO;
    }
    if (get(lag) == 0) {
      throw new InputException(
          "parameter %2$s is 0 but %1$s is not; give %2$s above 0, or %1$s: 0"
              .formatted(gain.name(), lag.name()));
    }
    return input.minus(lag(name, input, lag)).times(get(gain) / get(lag));
  }

  /** A state with a non-windup limit, whose rate may depend on itself. */
  public Expr integrator(String name, Expr restValue, Bounds bounds, UnaryOperator<Expr> rate) {
    Expr state = sheet.blockState(name, restValue);
    Expr free = rate.apply(state);
    sheet.rate(1, state, sheet.limiter(state, bounds).rate(state, free));
    return state;
  }

  /**
   * KP + KI/s with a non-windup limit. The error is 0 at rest, where the output is {@code
   * restValue}.
   */
  public Expr pi(String name, Expr error, double kp, double ki, Expr restValue, Bounds bounds) {
    Limiter limiter = sheet.limiter(restValue, bounds);
    Expr integral;
    if (ki == 0 || error.is(0)) {
      integral = constant(restValue);
    } else {
      integral = sheet.blockState(name, restValue);
      sheet.rate(1, integral, limiter.rate(integral, error.times(ki)));
    }
    return limiter.clamp(integral.plus(error.times(kp)));
  }

  public Expr pi(
      String name, Expr error, Parameter kp, Parameter ki, Expr restValue, Bounds bounds) {
    return pi(name, error, get(kp), get(ki), restValue, bounds);
  }

  /** 1/(1 + sT), with limits on its rate and a non-windup limit on its travel. */
  public Expr servo(String name, Expr input, Parameter lag, Bounds rates, Bounds travel) {
    return get(lag) == 0
        ? clamp(input, travel)
        : integrator(name, input, travel, state -> clamp(input.minus(state).over(get(lag)), rates));
  }

  /** 1 while the signal is within the bounds, and else 0. They count as limits. */
  public Expr isWithin(Expr signal, Bounds bounds) {
    var unused = sheet.limiter(signal, bounds);
    Expr within = Expr.ONE;
    if (bounds.lower() != null) {
      within = Expr.select(signal.minus(bounds.lower().value()), within, Expr.ZERO);
    }
    if (bounds.upper() != null) {
      within = Expr.select(bounds.upper().value().minus(signal), within, Expr.ZERO);
    }
    return within.is(1) ? within : sheet.whenLimited(within, Expr.ONE);
  }

  /** A windup limit. */
  public Expr clamp(Expr input, Bounds bounds) {
    return sheet.limiter(input, bounds).clamp(input);
  }

  /**
   * A low-value gate. A point at which the other input has taken over is at the limit {@code name}.
   */
  public Expr lowGate(Expr input, String name, Expr other) {
    return clamp(input, Bounds.atMost(name, other));
  }

  /** A high-value gate, likewise. */
  public Expr highGate(Expr input, String name, Expr other) {
    return clamp(input, Bounds.atLeast(name, other));
  }

  /** gain·max(input − threshold, 0). Unlike at a limit, a point may rest on either side. */
  public Expr excess(Expr input, Parameter threshold, Parameter gain) {
    if (get(gain) == 0) {
      return Expr.ZERO;
    }
    Expr offset = input.minus(get(threshold));
    sheet.corner(threshold.name(), offset);
    return offset.positivePart().times(get(gain));
  }

  /** The signal, or its ceiling if that is lower. A point may rest on either side. */
  public Expr capped(Expr input, Parameter ceiling) {
    if (!values.has(ceiling)) {
      return input;
    }
    sheet.corner(ceiling.name(), input.minus(get(ceiling)));
    return Expr.min(input, Expr.of(get(ceiling)));
  }

  /** The input of a curve that bends at these values. A point may rest between any two. */
  public Expr betweenCorners(String name, Expr input, List<Double> corners) {
    corners.stream()
        .map(corner -> input.minus(corner).abs())
        .reduce(Expr::min)
        .ifPresent(nearest -> sheet.corner(name, nearest));
    return input;
  }

  /** How far a signal that is 0 at rest lies outside a band. Small disturbances do not pass. */
  public Expr deadband(Expr input, double lower, double upper) {
    if (lower == 0 && upper == 0) {
      return input;
    }
    if (!(lower < 0 && upper > 0)) {
      throw new InputException(
          "a deadband from %s to %s has no slope at rest; give limits on both sides of 0, or 0 for both"
              .formatted(lower, upper));
    }
    return sheet.whenLimited(beyond(input, lower, upper), Expr.ZERO);
  }

  /** How far any signal lies outside a band. */
  public static Expr beyond(Expr input, double lower, double upper) {
    return lower == upper
        ? input.minus(upper)
        : input.minus(upper).positivePart().minus(input.negated().plus(lower).positivePart());
  }

  /** The signal z = loop(z). */
  public Expr feedback(String name, Expr restValue, UnaryOperator<Expr> loop) {
    return sheet.feedback(name, restValue, loop);
  }

  private double baseRatio(ControlSignal signal) {
    return signal.followsBase() ? values.baseRatio() : 1;
  }
}
