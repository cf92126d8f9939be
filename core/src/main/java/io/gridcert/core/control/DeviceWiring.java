package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.Equations;
import io.gridcert.core.symbolic.Expr;
import io.gridcert.core.symbolic.Phasor;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The signals of one device, on its working base. Reading a signal for the first time adds the part
 * that drives it, so the order of reading is the order of states.
 */
@Internal
public final class DeviceWiring {
  /** The lag through which frequency is taken from the voltage's angle. */
  public static final double FREQUENCY_LAG_S = 0.04;

  /** Adds a role's part to the equations. */
  public interface Parts {
    /** What defines the part and returns its main output; empty if the device has no such part. */
    Optional<Function<DeviceWiring, Expr>> of(PartRole role);
  }

  private final Equations sheet;
  private final Parts parts;
  private final Map<ControlSignal, Expr> signals = new EnumMap<>(ControlSignal.class);
  private final Map<ControlSignal, Expr> restValues = new EnumMap<>(ControlSignal.class);
  private final Set<PartRole> begun = EnumSet.noneOf(PartRole.class);

  public DeviceWiring(Equations sheet, Parts parts) {
    this.sheet = sheet;
    this.parts = parts;
  }

  /** The first signal that a role drives, which its part returns. */
  public static ControlSignal outputOf(PartRole role) {
    return Arrays.stream(ControlSignal.values())
        .filter(signal -> signal.driver().equals(Optional.of(role)))
        .findFirst()
        .orElseThrow();
  }

  public void provide(ControlSignal signal, Expr value) {
    signals.put(signal, value);
  }

  /** Provides the terminal's powers, from the current into the grid. */
  public void provideCurrent(Phasor current) {
    Phasor power = sheet.input().times(current.conjugate());
    provide(ControlSignal.ACTIVE_POWER, power.re());
    provide(ControlSignal.REACTIVE_POWER, power.im());
  }

  /** Says what a driven signal must be at rest. Do so before anything reads it. */
  public void expect(ControlSignal signal, Expr restValue) {
    restValues.put(signal, sheet.atRest(restValue));
  }

  /** What was expected of a signal; 0 if nothing was. */
  public Expr expected(ControlSignal signal) {
    return restValues.getOrDefault(signal, Expr.ZERO);
  }

  /** Whether the device has the part that drives a signal. */
  public boolean isDriven(ControlSignal signal) {
    return signal.driver().flatMap(parts::of).isPresent();
  }

  public Expr read(ControlSignal signal) {
    PartRole driver = signal.driver().orElse(null);
    if (!signals.containsKey(signal) && driver != null && begun.add(driver)) {
      parts.of(driver).ifPresent(part -> signals.put(outputOf(driver), part.apply(this)));
    }
    Expr value = signals.get(signal);
    if (value == null) {
      value = undriven(signal);
      signals.put(signal, value);
    }
    return value;
  }

  private Expr undriven(ControlSignal signal) {
    return switch (signal) {
      case VOLTAGE -> sheet.input().magnitude();
      case COMPENSATED_VOLTAGE -> read(ControlSignal.VOLTAGE);
      case STABILIZER_OUTPUT, SPEED, GENERATOR_SPEED -> Expr.ZERO;
      case FREQUENCY -> sheet.scoped("frequency", this::frequency);
      default ->
          sheet.setPoint(
              signal
                  .setPoint()
                  .orElseThrow(
                      () ->
                          new InputException(
                              "it needs the signal "
                                  + signal.name().toLowerCase(Locale.ROOT).replace('_', ' ')
                                  + ", which this device does not have")),
              expected(signal));
    };
  }

  /** T·θ' = arg V − θ, so θ' is the frequency through a lag of T. */
  private Expr frequency() {
    Expr angle = sheet.angle("angle", Expr.ZERO);
    Expr lead = sheet.input().seenFrom(angle).angleRad();
    sheet.rate(FREQUENCY_LAG_S, angle, lead);
    return lead.over(FREQUENCY_LAG_S * sheet.synchronousRadPerS());
  }
}
