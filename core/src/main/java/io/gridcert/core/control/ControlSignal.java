package io.gridcert.core.control;

import io.gridcert.core.api.Internal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A wire between a device and its parts. Values are per unit. */
@Internal
public enum ControlSignal {
  /** |V| at the terminal. */
  VOLTAGE(false),
  /** At the terminal, into the grid; so are the next two. */
  ACTIVE_POWER(true),
  REACTIVE_POWER(true),
  CURRENT(true),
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
  COMPENSATED_VOLTAGE(false, PartRole.COMPENSATOR, null);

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
