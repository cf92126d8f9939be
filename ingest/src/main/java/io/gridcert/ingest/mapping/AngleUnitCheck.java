package io.gridcert.ingest.mapping;

import io.gridcert.ingest.signal.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Notices angles that should be in radians and are in degrees. Such angles pass through the range
 * of radians now and then, and may rest there, so a finding stands until the channels change.
 */
final class AngleUnitCheck {
  static final String HINT =
      "its angles go beyond ±2π, so they seem to be in degrees and not in radians; set the PMU to"
          + " send radians or rectangular phasors, or map a column of degrees with 'angleDeg'";

  /** Some PMUs count from 0 to 2π. */
  private static final double LARGEST_RAD = 2 * Math.PI + 0.01;

  /** Fewer in a row may be a glitch. */
  private static final int CONVINCING_SCANS = 3;

  private final List<ToDoubleFunction<Scan>> angles = new ArrayList<>();
  private int beyondInARow;

  void watch(ToDoubleFunction<Scan> radians) {
    angles.add(radians);
  }

  /** Takes each scan once. One that its source has flagged proves nothing. */
  boolean findsDegrees(Scan scan, boolean flagged) {
    if (beyondInARow < CONVINCING_SCANS && !flagged) {
      boolean beyond = false;
      for (ToDoubleFunction<Scan> angle : angles) {
        double size = Math.abs(angle.applyAsDouble(scan));
        beyond |= size > LARGEST_RAD && Double.isFinite(size);
      }
      beyondInARow = beyond ? beyondInARow + 1 : 0;
    }
    return beyondInARow > 0;
  }
}
