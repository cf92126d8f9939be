package io.gridcert.ingest.mapping;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.ingest.signal.Scan;
import org.jspecify.annotations.Nullable;

/** Reads a device's electrical values from a scan. */
interface TerminalMeter {
  /**
   * The values of one scan.
   *
   * @param angleDeg NaN if there is none
   * @param currentMva what the currents would carry at the base voltage; 0 if they are not measured
   * @param doubt why the values may not mean what they seem to; null if nothing is odd
   */
  record TerminalReading(
      OperatingPoint point,
      double angleDeg,
      double angleErrorDeg,
      double currentMva,
      @Nullable String doubt) {}

  TerminalReading read(Scan scan);
}
