package io.gridcert.ingest.synthetic;

import io.gridcert.core.device.PhasorPoint;

/** What one simulated PMU measures at one instant, with any noise already in it. */
public record PmuReading(PhasorPoint point, boolean inService, boolean controllerInService) {
  /** With the breaker closed, and any controller in service. */
  public static PmuReading of(PhasorPoint point) {
    return new PmuReading(point, true, true);
  }
}
