package io.gridcert.messaging.message;

/** What is known of the whole grid. */
public enum GridState {
  /** Every device is proved or off, with its controller in service, and the network qualifies. */
  CERTIFIED,
  /** The same, but with proposed controllers or simplified models: not the grid as built. */
  CONDITIONAL,
  /** Some device is outside, or a condition of the theorem fails. It does not mean unstable. */
  NOT_CERTIFIED,
  /** The evidence is missing, stale or doubtful. */
  UNKNOWN
}
