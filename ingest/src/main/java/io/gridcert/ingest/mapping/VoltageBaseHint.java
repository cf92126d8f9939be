package io.gridcert.ingest.mapping;

import org.jspecify.annotations.Nullable;

/** Recognises the per-unit voltages that the usual mistakes of base and unit give. */
final class VoltageBaseHint {
  private static final double ROOT3 = Math.sqrt(3);
  private static final double NEAR = 1.12;

  private VoltageBaseHint() {}

  /** Null for a voltage that may be real. */
  static @Nullable String of(double v) {
    if (isNear(v, ROOT3)) {
      return "the voltage is near 1.73 per unit: baseKv must be line to line, and a channel that is"
          + " line to line needs 'voltageKind: line'";
    }
    if (isNear(v, 1 / ROOT3)) {
      return "the voltage is near 0.58 per unit: the channel may be phase to neutral, which needs"
          + " 'voltageKind: phase', or baseKv is √3 times too large";
    }
    if (v > 500 && v < 2000) {
      return "the voltage is near 1,000 per unit: baseKv is too small, or volts are read as kV;"
          + " check baseKv and the scale";
    }
    if (v > 0.0005 && v < 0.002) {
      return "the voltage is near 0.001 per unit: baseKv may be in volts, or the channel in kV,"
          + " which needs 'voltageScale: 1000'";
    }
    return v > 2 ? "the voltage is over 2 per unit: check baseKv and the scale" : null;
  }

  private static boolean isNear(double v, double target) {
    return v > target / NEAR && v < target * NEAR;
  }
}
