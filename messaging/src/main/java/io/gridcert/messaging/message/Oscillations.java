package io.gridcert.messaging.message;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.api.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The measured answer: what the PMUs' samples show, with no model.
 *
 * @param time when it was issued
 * @param validUntil after this moment a reader must show the answer as unknown
 * @param reason a code for why the state is UNKNOWN
 * @param detail a sentence for an operator
 * @param dataTime the end of the latest second that was searched, by the PMUs' clock
 * @param devices how many have sent samples lately
 * @param measured how many of those have enough good samples to be searched
 * @param unmeasured the first {@link #MOST_NAMED} of the others
 * @param highestHz how far the slowest measured device's frame rate lets it be searched
 * @param oscillations the most severe first, and at most {@link #MOST_OSCILLATIONS}
 * @param modes least damped first, and at most {@link #MOST_MODES}
 */
@Internal
public record Oscillations(
    Instant time,
    Instant validUntil,
    MeasuredState state,
    @Nullable String reason,
    String detail,
    @Nullable Instant dataTime,
    int devices,
    int measured,
    List<String> unmeasured,
    @Nullable Double highestHz,
    List<ActiveOscillation> oscillations,
    List<ModeMeasurement> modes)
    implements Message {

  public static final int MOST_NAMED = 20;
  public static final int MOST_OSCILLATIONS = 6;
  public static final int MOST_MODES = 12;

  /** What the samples show. */
  public enum MeasuredState {
    /** The measured devices show no oscillation. That proves nothing about stability. */
    QUIET,
    OSCILLATING,
    UNKNOWN
  }

  /**
   * An oscillation whose alarm is active.
   *
   * @param subject that of its alarm
   * @param since when it began
   * @param seen false while the devices that showed it are silent; the rest is then as last seen
   * @param swings those that swing most, the largest first, and those with the most energy
   * @param traces of the sources and of those that swing most
   */
  public record ActiveOscillation(
      String subject,
      Alert.Severity severity,
      Instant since,
      Instant detectedAt,
      boolean seen,
      String message,
      OscillationFigures figures,
      List<SwingingDevice> swings,
      List<PowerTrace> traces,
      @Nullable AmplitudeSpectrum spectrum) {
    public ActiveOscillation {
      requireNonNull(subject, "subject");
      requireNonNull(severity, "severity");
      requireNonNull(since, "since");
      requireNonNull(detectedAt, "detectedAt");
      requireNonNull(message, "message");
      requireNonNull(figures, "figures");
      swings = List.copyOf(swings);
      traces = List.copyOf(traces);
    }
  }

  /**
   * One device's part in an oscillation.
   *
   * @param energyFlow in MW·rad/s, positive if it sends energy into the grid; null without an angle
   * @param clear whether the flow's sign is beyond doubt
   */
  public record SwingingDevice(
      String device,
      boolean tieLine,
      double amplitudeMw,
      double amplitudeMvar,
      @Nullable Double energyFlow,
      boolean clear) {}

  /** A device's latest samples, oldest first. A missing one is null. */
  public record PowerTrace(
      String device,
      Instant start,
      int samplesPerSecond,
      List<@Nullable Double> pMw,
      List<@Nullable Double> qMvar) {}

  /** The largest amplitude of the swinging devices, at 0 Hz and each {@code binHz} above. */
  public record AmplitudeSpectrum(double binHz, List<Double> mw, List<Double> mvar) {}

  /**
   * A mode, as measured.
   *
   * @param dampingError half the width of an interval that holds the truth nine times in ten
   * @param devices those whose P swings most in it
   * @param from {@code ambient} or {@code ring-down}
   * @param until the end of the samples that it rests on
   */
  public record ModeMeasurement(
      double hz,
      double damping,
      double dampingError,
      List<String> devices,
      String from,
      Instant until) {
    public ModeMeasurement {
      requireNonNull(from, "from");
      requireNonNull(until, "until");
      devices = List.copyOf(devices);
    }
  }

  public Oscillations {
    requireNonNull(time, "time");
    requireNonNull(validUntil, "validUntil");
    requireNonNull(state, "state");
    requireNonNull(detail, "detail");
    unmeasured = List.copyOf(unmeasured);
    oscillations = List.copyOf(oscillations);
    modes = List.copyOf(modes);
  }

  /** The state that a reader may show at this moment. */
  public MeasuredState stateAt(Instant now) {
    return now.isAfter(validUntil) ? MeasuredState.UNKNOWN : state;
  }
}
