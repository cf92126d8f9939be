package io.gridcert.ingest.mapping;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.signal.Scan;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** |V|, the angle and S = 3·V·conj(I), from positive-sequence phasors. */
final class PhasorMeter implements TerminalMeter {
  /** What a clock error turns a phasor by at 60 Hz; it is less at 50. */
  private static final double DEGREES_A_SECOND = 360 * 60;

  private static final double MOST_CLOCK_ERROR_DEG = 5;
  private static final double MOST_VOLTAGE_UNBALANCE = 0.1;
  private static final int PHASES = 3;

  private final Measurement.Phasors measurement;
  private final double basePhaseVolts;
  private final double idleMva;
  private final ChannelGroup taps;
  private final ChannelGroup referenceTaps;
  private final List<Function<Scan, Phasor>> voltage;
  private final List<Function<Scan, Phasor>> current;
  private final @Nullable Function<Scan, Phasor> reference;
  private final boolean clockCancels;

  PhasorMeter(
      Measurement.Phasors measurement,
      double baseKv,
      double idleMva,
      ChannelGroup taps,
      ChannelGroup referenceTaps) {
    this.measurement = measurement;
    this.basePhaseVolts = 1000 * baseKv / Math.sqrt(3);
    this.idleMva = idleMva;
    this.taps = taps;
    this.referenceTaps = referenceTaps;
    this.voltage = measurement.voltage().stream().map(name -> taps.phasor(name, "A")).toList();
    this.current = measurement.current().stream().map(name -> taps.phasor(name, "V")).toList();
    PhasorName origin = measurement.reference();
    this.reference = origin == null ? null : referenceTaps.phasor(origin, "A");
    this.clockCancels = origin != null && taps.sharesClockWith(referenceTaps);
  }

  @Override
  public TerminalReading read(Scan scan) {
    SymmetricalComponents volts = SymmetricalComponents.of(voltage, scan);
    SymmetricalComponents amperes = SymmetricalComponents.of(current, scan);
    Phasor v = volts.positive().times(measurement.toPhaseVolts());
    Phasor s = v.times(amperes.positive().conjugate()).times(3e-6 * measurement.toAmperes());
    double clockErrorDeg =
        clockCancels
            ? 0
            : DEGREES_A_SECOND
                * (taps.clockErrorSeconds(scan) + referenceTaps.clockErrorSeconds(scan));
    return new TerminalReading(
        new OperatingPoint(v.magnitude() / basePhaseVolts, s.re(), s.im()),
        clockErrorDeg <= MOST_CLOCK_ERROR_DEG ? angleDeg(v, scan) : Double.NaN,
        clockErrorDeg,
        mvaPerAmpere() * Math.max(amperes.positive().magnitude(), amperes.negativeMagnitude()),
        taps.hasAnglesInDegrees(scan) ? AngleUnitCheck.HINT : doubt(volts, amperes));
  }

  private double angleDeg(Phasor v, Scan scan) {
    Phasor turned = v;
    if (reference != null) {
      Phasor origin = reference.apply(scan);
      if (referenceTaps.quality(scan) != Quality.GOOD
          || referenceTaps.hasAnglesInDegrees(scan)
          || !(origin.magnitude() > 0)) {
        return Double.NaN;
      }
      turned = v.times(origin.conjugate());
    }
    return Math.toDegrees(turned.radians()) + measurement.angleOffsetDeg();
  }

  private @Nullable String doubt(SymmetricalComponents volts, SymmetricalComponents amperes) {
    if (volts.negativeMagnitude() > MOST_VOLTAGE_UNBALANCE * volts.positive().magnitude()) {
      return "the voltages are unbalanced; unless there is a fault, one is missing, or they are"
          + " not in the order A, B, C";
    }
    return CurrentBalance.doubt(
        amperes,
        volts.negativeMagnitude() / volts.positive().magnitude(),
        idleMva / PHASES / mvaPerAmpere());
  }

  /** Of a balanced current as it is read, at the base voltage. */
  private double mvaPerAmpere() {
    return 3e-6 * basePhaseVolts * Math.abs(measurement.toAmperes());
  }
}
