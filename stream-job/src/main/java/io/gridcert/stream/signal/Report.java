package io.gridcert.stream.signal;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.stream.input.Share;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The states of one share of the devices. Its size does not grow with their number.
 *
 * @param provedUntilMs when the first estimate that now allows a certificate goes stale
 * @param troubles by state and reason, those that allow no certificate
 * @param oldestEstimateMs the time of the oldest estimate that a state rests on; MAX_VALUE if none
 * @param switched those that are off but were dispatched, or run but were not; null if the
 *     network's conditions do not depend on that
 */
public record Report(
    Share share,
    long issuedAtMs,
    long provedUntilMs,
    Premises premises,
    Map<DeviceState, Integer> counts,
    List<Trouble> troubles,
    long oldestEstimateMs,
    Work work,
    @Nullable List<String> switched)
    implements Signal {
  public Report(
      Share share,
      long issuedAtMs,
      long provedUntilMs,
      Premises premises,
      Map<DeviceState, Integer> counts,
      List<Trouble> troubles,
      long oldestEstimateMs,
      Work work) {
    this(
        share, issuedAtMs, provedUntilMs, premises, counts, troubles, oldestEstimateMs, work, null);
  }

  /** How long a status, a report or a verdict stands without a newer one. */
  public static final long LIFETIME_MS = 4000;

  /** Devices with the same state and reason, with a few of them named. */
  public record Trouble(DeviceState state, String wording, Roll devices) {}

  /**
   * A subtask's figures. The counts are totals; the rest cover the last whole second.
   *
   * @param lagMs negative if no record with a broker's stamp arrived
   */
  public record Work(
      long estimates,
      long ignored,
      Map<String, Long> rejections,
      Latencies latencies,
      long lagMs) {}
}
