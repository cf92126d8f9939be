package io.gridcert.core.judge;

import java.util.Locale;

/** Why a device is in its state. Programs may rely on the {@link #code}. */
public enum Reason {
  PROVED(DeviceState.INSIDE, "proved at this point"),
  LOW_HEADROOM(DeviceState.NEAR, "proved, but near the boundary"),
  OUTSIDE_REGION(DeviceState.OUTSIDE, "the certificate has no proof at this point"),
  CONTROLLER_OFF(DeviceState.OUTSIDE, "the controller is out of service"),
  CONTROLLER_OVER_RATING(DeviceState.OUTSIDE, "the controller's duty is over its rating"),
  NOT_STEADY(DeviceState.TRANSIENT, "not at an equilibrium, so the test does not apply"),
  OUT_OF_SERVICE(DeviceState.OFF, "reported out of service"),
  NO_CERTIFICATE(DeviceState.UNKNOWN, "the device has no certificate"),
  UNKNOWN_DEVICE(DeviceState.UNKNOWN, "the bundle has no device with this id"),
  BAD_QUALITY(DeviceState.UNKNOWN, "the estimate's quality is bad"),
  SUSPECT_QUALITY(DeviceState.UNKNOWN, "the estimate's quality is suspect"),
  INVALID_VALUE(
      DeviceState.UNKNOWN,
      "a value is not finite, an uncertainty is negative, or the voltage is not above 0"),
  CONTROLLER_UNREPORTED(
      DeviceState.UNKNOWN, "the estimate does not say that the installed controller is in service"),
  ANGLE_MISSING(
      DeviceState.UNKNOWN, "the installed controller cannot be checked without the voltage angle"),
  UNCERTAINTY_CROSSES_BOUNDARY(
      DeviceState.UNKNOWN, "the estimate's uncertainty crosses the boundary"),
  UNCERTAINTY_CROSSES_CONTROLLER_RATING(
      DeviceState.UNKNOWN, "the duty may be over the controller's rating, within the uncertainty"),
  NO_DATA(DeviceState.UNKNOWN, "no estimate has arrived yet"),
  STALE_SILENCE(DeviceState.UNKNOWN, "the last estimate is stale, and no newer one has arrived"),
  STALE_BACKLOG(DeviceState.UNKNOWN, "estimates arrive already stale, from a backlog"),
  MISDATED(DeviceState.UNKNOWN, "its latest record is late or wrongly dated"),
  RECORD_REJECTED(
      DeviceState.UNKNOWN, "its latest record was rejected, and may have been bad news");

  private final DeviceState state;
  private final String wording;
  private final String code = name().toLowerCase(Locale.ROOT).replace('_', '-');

  Reason(DeviceState state, String wording) {
    this.state = state;
    this.wording = wording;
  }

  public DeviceState state() {
    return state;
  }

  /** A clause for an operator. */
  public String wording() {
    return wording;
  }

  /** The value of the {@code reason} field, such as {@code controller-off}. */
  public String code() {
    return code;
  }
}
