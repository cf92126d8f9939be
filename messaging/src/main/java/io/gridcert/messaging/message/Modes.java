package io.gridcert.messaging.message;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.gridcert.core.api.Internal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The finding on the grid as built, and its least damped modes: a numerical result on a model, and
 * no certificate. Each list is bounded, so a message fits one record at any size of grid.
 *
 * @param time when it was issued
 * @param reason a code for why the modes are unknown; null if they are known
 * @param detail a sentence for an operator
 * @param fit the mismatch in reactive power between model and estimates, as a fraction of the
 *     devices' ratings; 0 is a perfect fit, and null that none was made
 * @param lowDampingRatio the level of the LOW_DAMPING alarm
 * @param modes the least damped of those under {@code listedBelow}, least first; empty if unknown,
 *     or if there is none
 * @param validUntil after this moment a reader must show the modes as unknown
 * @param indicative whether a running device has a simplified model, so that the real grid's modes
 *     may be better or worse
 * @param finding UNKNOWN in a message that has none
 * @param cause a code for why the finding is unknown; null in any other
 * @param point what the finding is of; null if there is none
 * @param listedBelow every mode with less damping was found; null if none was counted
 * @param modeCount how many those are, of which {@code modes} may hold only the first
 * @param assumptions what the finding rests on, a sentence each
 * @param advice null if no mode is weak, and until the search has ended
 * @param outages null if none is studied
 */
public record Modes(
    Instant time,
    State state,
    @Nullable String reason,
    String detail,
    @Nullable Double fit,
    double lowDampingRatio,
    List<Mode> modes,
    String bundleHash,
    Instant validUntil,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean indicative,
    Finding finding,
    @Nullable String cause,
    @Nullable StudiedPoint point,
    @Nullable Double listedBelow,
    @Nullable Integer modeCount,
    List<String> assumptions,
    @Nullable RedispatchAdvice advice,
    @Nullable OutageStudy outages)
    implements Message {

  /** What the count says of an operating point. */
  @Internal
  public enum Finding {
    STABLE,
    LOW_DAMPING,
    UNSTABLE,
    UNKNOWN
  }

  /** Whether the modes could be estimated. */
  public enum State {
    KNOWN,
    UNKNOWN
  }

  /**
   * One eigenvalue, with its conjugate.
   *
   * @param damping as a ratio; negative for a growing mode
   * @param real in 1/s
   * @param imag in rad/s
   * @param participants those that take most part, most first
   * @param shape the rotors that swing most with the largest one, and against it; largest first
   */
  public record Mode(
      double hz,
      double damping,
      double real,
      double imag,
      List<Participant> participants,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Swing> shape) {
    public Mode {
      participants = List.copyOf(participants);
      shape = shape == null ? List.of() : List.copyOf(shape);
    }

    public Mode(
        double hz, double damping, double real, double imag, List<Participant> participants) {
      this(hz, damping, real, imag, participants, List.of());
    }
  }

  /** A rotor's swing in a mode, against that of the rotor that swings most, which is 1 at 0°. */
  @Internal
  public record Swing(String device, double amplitude, double phaseDeg) {}

  /** A device's share in a mode, from 0 to 1. */
  public record Participant(String device, double share) {}

  public Modes {
    requireNonNull(time, "time");
    requireNonNull(state, "state");
    requireNonNull(detail, "detail");
    requireNonNull(bundleHash, "bundleHash");
    requireNonNull(validUntil, "validUntil");
    modes = List.copyOf(modes);
    // Release 0.1.0 wrote neither.
    finding = finding == null ? Finding.UNKNOWN : finding;
    assumptions = assumptions == null ? List.of() : List.copyOf(assumptions);
  }

  /** With no finding. */
  public Modes(
      Instant time,
      State state,
      @Nullable String reason,
      String detail,
      @Nullable Double fit,
      double lowDampingRatio,
      List<Mode> modes,
      String bundleHash,
      Instant validUntil,
      boolean indicative) {
    this(
        time,
        state,
        reason,
        detail,
        fit,
        lowDampingRatio,
        modes,
        bundleHash,
        validUntil,
        indicative,
        Finding.UNKNOWN,
        reason,
        null,
        null,
        null,
        List.of(),
        null,
        null);
  }

  public Modes(
      Instant time,
      State state,
      @Nullable String reason,
      String detail,
      @Nullable Double fit,
      double lowDampingRatio,
      List<Mode> modes,
      String bundleHash,
      Instant validUntil) {
    this(time, state, reason, detail, fit, lowDampingRatio, modes, bundleHash, validUntil, false);
  }

  @Internal
  public Modes withOutages(OutageStudy study) {
    return with(detail, finding, cause, study);
  }

  /** The same modes, with UNKNOWN for each STABLE: of the intact grid, and of its outages. */
  @Internal
  public Modes doubted(String cause, String why) {
    OutageStudy study = outages == null ? null : outages.doubted(cause, why);
    return finding == Finding.STABLE
        ? with(why, Finding.UNKNOWN, cause, study)
        : with(detail, finding, this.cause, study);
  }

  private Modes with(
      String detail, Finding finding, @Nullable String cause, @Nullable OutageStudy study) {
    return new Modes(
        time,
        state,
        reason,
        detail,
        fit,
        lowDampingRatio,
        modes,
        bundleHash,
        validUntil,
        indicative,
        finding,
        cause,
        point,
        listedBelow,
        modeCount,
        assumptions,
        advice,
        study);
  }

  /** The state that a reader may show at this moment. */
  public State stateAt(Instant now) {
    return now.isAfter(validUntil) ? State.UNKNOWN : state;
  }

  /** The finding that a reader may show at this moment. */
  @Internal
  public Finding findingAt(Instant now) {
    return now.isAfter(validUntil) ? Finding.UNKNOWN : finding;
  }
}
