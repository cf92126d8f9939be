package io.gridcert.core.judge;

/** What is known of one device. */
public enum DeviceState {
  /** The atlas proves the inequality at this point. */
  INSIDE,
  /** Proved too, but headroom is under the warning level. */
  NEAR,
  /** No proof here, or the controller is off or over its rating. It does not mean unstable. */
  OUTSIDE,
  /** Not at an equilibrium, so the test does not apply. */
  TRANSIENT,
  /** Reported out of service. */
  OFF,
  /** No fresh, good estimate; an uncertainty that crosses the boundary; or no certificate. */
  UNKNOWN;

  /** Whether a grid can be certified with a device in this state. */
  public boolean allowsCertificate() {
    return this == INSIDE || this == NEAR || this == OFF;
  }
}
