package io.gridcert.messaging.message;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least damped modes of the grid as it stands: a model-based estimate, and no certificate.
 *
 * @param time when it was issued
 * @param reason a code for why the modes are unknown; null if they are known
 * @param detail a sentence for an operator
 * @param fit the mismatch in reactive power between model and estimates, as a fraction of the
 *     devices' ratings; 0 is a perfect fit, and null that none was made
 * @param lowDampingRatio the level of the LOW_DAMPING alarm
 * @param modes least damped first; empty if unknown
 * @param validUntil after this moment a reader must show the modes as unknown
 * @param indicative whether a running device has a simplified model, so that the real grid's modes
 *     may be better or worse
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
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean indicative)
    implements Message {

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
   */
  public record Mode(
      double hz, double damping, double real, double imag, List<Participant> participants) {
    public Mode {
      participants = List.copyOf(participants);
    }
  }

  /** A device's share in a mode, from 0 to 1. */
  public record Participant(String device, double share) {}

  public Modes {
    requireNonNull(time, "time");
    requireNonNull(state, "state");
    requireNonNull(detail, "detail");
    requireNonNull(bundleHash, "bundleHash");
    requireNonNull(validUntil, "validUntil");
    modes = List.copyOf(modes);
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

  /** The state that a reader may show at this moment. */
  public State stateAt(Instant now) {
    return now.isAfter(validUntil) ? State.UNKNOWN : state;
  }
}
