package io.gridcert.stream.device;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.message.Alert;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a checkpoint holds of one device. It holds no certificate and no verdict: estimates are
 * judged anew on restore.
 *
 * @param latest of each source
 * @param lastOutside the estimate that a pending REGION_EXIT would report
 * @param notSteady never holds an alert, since devices may share that alarm
 * @param objections misdated records that speak against a green, each dated by its arrival
 */
public record DeviceMemory(
    List<Estimate> latest,
    Phase exit,
    Phase near,
    @Nullable Estimate lastOutside,
    Phase notSteady,
    List<Estimate> objections) {
  /** Of a device that is steady, and has no objection against it. */
  public DeviceMemory(
      List<Estimate> latest, Phase exit, Phase near, @Nullable Estimate lastOutside) {
    this(latest, exit, near, lastOutside, new Phase(Phase.NEVER, Phase.NEVER, null), List.of());
  }

  /**
   * Where one alarm stands, by the estimates' own times. A time that does not apply is {@link
   * #NEVER}.
   *
   * @param sinceMs when the condition began, whether or not it has been raised yet
   * @param calmSinceMs the start of the present run of estimates that speak for clearing it
   */
  public record Phase(long sinceMs, long calmSinceMs, @Nullable Alert raised) {
    public static final long NEVER = Long.MIN_VALUE;
  }
}
