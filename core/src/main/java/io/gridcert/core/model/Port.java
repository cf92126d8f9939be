package io.gridcert.core.model;

/** Which of the voltage V and the injected current I a device takes as its input u. */
public enum Port {
  /** u = V and y = −I: machines and loads. */
  VOLTAGE_IN,
  /** u = −I and y = V: inverters. */
  CURRENT_IN
}
