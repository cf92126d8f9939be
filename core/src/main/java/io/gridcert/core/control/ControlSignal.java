package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A wire between a device and its parts. Values are per unit. */
@Internal
public enum ControlSignal {
  /** |V| at the terminal. */
  VOLTAGE(false),
  /** At the terminal, into the grid; so is the next. With |V| they give the current. */
  ACTIVE_POWER(true),
  REACTIVE_POWER(true),
  /** The deviation of the terminal voltage's frequency from nominal. */
  FREQUENCY(false),
  /** The deviation of the rotor's speed from synchronous. */
  SPEED(false),
  /** Xad·Ifd, which equals the field voltage at rest. */
  FIELD_CURRENT(false),
  FIELD_VOLTAGE(false, PartRole.EXCITER, "Ef0"),
  MECHANICAL_POWER(true, PartRole.GOVERNOR, "P0"),
  /** Joins the exciter's voltage error; 0 with no stabiliser. */
  STABILIZER_OUTPUT(false, PartRole.STABILIZER, null),
  /** The voltage that the exciter holds; |V| with no compensator. */
  COMPENSATED_VOLTAGE(false, PartRole.COMPENSATOR, null),
  /** In phase with the terminal voltage, and into the grid. */
  ACTIVE_CURRENT(true, PartRole.CONVERTER, null),
  /** Above 0 where it delivers reactive power. */
  REACTIVE_CURRENT(true, PartRole.CONVERTER, null),
  ACTIVE_CURRENT_ORDER(true, PartRole.ELECTRICAL_CONTROL, "Ip0"),
  REACTIVE_CURRENT_ORDER(true, PartRole.ELECTRICAL_CONTROL, "Iq0"),
  POWER_ORDER(true, PartRole.ELECTRICAL_CONTROL, null),
  /** A reactive power, or a voltage if the control that reads it says so. */
  REACTIVE_REFERENCE(true, PartRole.PLANT_CONTROL, "Q0"),
  POWER_REFERENCE(true, PartRole.PLANT_CONTROL, "P0"),
  /** The deviation from rated speed, as are the other two speeds; 0 with no drive train. */
  GENERATOR_SPEED(false, PartRole.DRIVE_TRAIN, null),
  TURBINE_SPEED(false, PartRole.DRIVE_TRAIN, null),
  /** The power that the torque control asks for. */
  TORQUE_POWER(true, PartRole.TORQUE_CONTROL, null),
  SPEED_REFERENCE(false, PartRole.TORQUE_CONTROL, null),
  TURBINE_POWER(true, PartRole.AERODYNAMICS, null),
  /** In degrees. */
  PITCH(false, PartRole.PITCH_CONTROL, "pitch0");

  private final boolean followsBase;
  private final @Nullable PartRole driver;
  private final @Nullable String setPoint;

  ControlSignal(boolean followsBase) {
    this(followsBase, null, null);
  }

  ControlSignal(boolean followsBase, @Nullable PartRole driver, @Nullable String setPoint) {
    this.followsBase = followsBase;
    this.driver = driver;
    this.setPoint = setPoint;
  }

  /** Whether it is a power or a current, and so depends on the MVA base. */
  public boolean followsBase() {
    return followsBase;
  }

  /** The role of the part that drives it; empty if the device itself does. */
  public Optional<PartRole> driver() {
    return Optional.ofNullable(driver);
  }

  /** The name of the set-point that takes the place of a missing driver. */
  public Optional<String> setPoint() {
    return Optional.ofNullable(setPoint);
  }
}
