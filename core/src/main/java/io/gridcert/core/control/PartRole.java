package io.gridcert.core.control;

import io.gridcert.core.api.Internal;

/** The place that a part takes in a device. A device has at most one part in each. */
@Internal
public enum PartRole {
  EXCITER("exciter"),
  GOVERNOR("governor"),
  STABILIZER("stabilizer"),
  COMPENSATOR("compensator"),
  CONVERTER("converter"),
  ELECTRICAL_CONTROL("electricalControl"),
  PLANT_CONTROL("plantControl"),
  DRIVE_TRAIN("driveTrain"),
  AERODYNAMICS("aerodynamics"),
  PITCH_CONTROL("pitchControl"),
  TORQUE_CONTROL("torqueControl");

  private final String key;

  PartRole(String key) {
    this.key = key;
  }

  /** Its key in grid files and bundles. */
  public String key() {
    return key;
  }
}
