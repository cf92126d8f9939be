package io.gridcert.ingest.mapping;

import io.gridcert.ingest.signal.Phasor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a device's voltage and power are measured. */
public sealed interface Measurement {
  /**
   * Voltage and current phasors: each one positive-sequence phasor, or phases A, B and C.
   *
   * @param toPhaseVolts turns the voltage into volts from phase to neutral
   * @param toAmperes turns the current into amperes into the grid
   * @param reference the phasor that angles are measured from; null for the UTC frame
   */
  record Phasors(
      List<PhasorName> voltage,
      List<PhasorName> current,
      Phasor toPhaseVolts,
      double toAmperes,
      @Nullable PhasorName reference,
      double angleOffsetDeg)
      implements Measurement {}

  /** Line-to-line kV, and three-phase power into the grid. */
  record Powers(Scalar kv, Scalar pMw, Scalar qMvar) implements Measurement {}
}
