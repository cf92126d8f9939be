package io.gridcert.core.judge;

import io.gridcert.core.device.OperatingPoint;
import org.jspecify.annotations.Nullable;

/**
 * What one estimate says of its device, whatever its age.
 *
 * @param point the device's own point, inside any installed controller; null if it is not known
 * @param headroom at that point, if it was tested
 * @param dutyMva of an installed controller, if the estimate has an angle
 */
public record Judgement(
    Reason reason,
    @Nullable OperatingPoint point,
    @Nullable Double headroom,
    @Nullable Double dutyMva) {

  /** A judgement that was reached without a test. */
  public static Judgement of(Reason reason) {
    return new Judgement(reason, null, null, null);
  }

  public DeviceState state() {
    return reason.state();
  }
}
