package io.gridcert.stream.input;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Judge;
import java.io.Serializable;

/**
 * How the job judges and alarms.
 *
 * @param warningHeadroom a proved point with less headroom is NEAR
 * @param deadband the headroom, past an alarm's level, that a point needs to clear it
 * @param futureToleranceMs how far ahead of the wall clock an estimate may be stamped
 * @param maxLagMs how long a record may wait in Kafka before the job calls it a backlog
 * @param groupSize this many devices, or more, that have one trouble together share one alarm
 * @param modes those of the live modes
 * @param notSteadyDelayMs how long a device is not steady before its alarm
 */
public record MonitorSettings(
    double warningHeadroom,
    long onDelayMs,
    long offDelayMs,
    double deadband,
    long futureToleranceMs,
    long maxLagMs,
    int groupSize,
    ModeSettings modes,
    long notSteadyDelayMs,
    @Internal FeedFacts feed)
    implements Serializable {

  public static final MonitorSettings DEFAULTS =
      new MonitorSettings(Judge.DEFAULT_WARNING_HEADROOM, 1000, 5000, 0.02, 2000, 3000, 5);

  private static final long NOT_STEADY_DELAY_MS = 30_000;
  private static final long DAY_MS = 86_400_000;

  public MonitorSettings {
    fraction("--warning-headroom", warningHeadroom);
    fraction("--deadband", deadband);
    duration("--on-delay", onDelayMs, 0);
    duration("--off-delay", offDelayMs, 0);
    duration("--future-tolerance", futureToleranceMs, 0);
    duration("--max-lag", maxLagMs, 500);
    duration("--not-steady-delay", notSteadyDelayMs, 0);
    if (groupSize < 2) {
      throw new InputException("--group-size is " + groupSize + "; give 2 or more");
    }
  }

  /** For real measurements, with the default delay for NOT_STEADY. */
  public MonitorSettings(
      double warningHeadroom,
      long onDelayMs,
      long offDelayMs,
      double deadband,
      long futureToleranceMs,
      long maxLagMs,
      int groupSize,
      ModeSettings modes) {
    this(
        warningHeadroom,
        onDelayMs,
        offDelayMs,
        deadband,
        futureToleranceMs,
        maxLagMs,
        groupSize,
        modes,
        NOT_STEADY_DELAY_MS,
        FeedFacts.REAL);
  }

  /** With the default settings for live modes. */
  public MonitorSettings(
      double warningHeadroom,
      long onDelayMs,
      long offDelayMs,
      double deadband,
      long futureToleranceMs,
      long maxLagMs,
      int groupSize) {
    this(
        warningHeadroom,
        onDelayMs,
        offDelayMs,
        deadband,
        futureToleranceMs,
        maxLagMs,
        groupSize,
        ModeSettings.DEFAULTS);
  }

  private static void fraction(String flag, double value) {
    if (!(value >= 0 && value < 1)) {
      throw new InputException(
          flag + " is " + value + "; give a fraction of the rating, from 0 to under 1");
    }
  }

  private static void duration(String flag, long valueMs, long leastMs) {
    if (valueMs < leastMs || valueMs > DAY_MS) {
      throw new InputException(
          "%s is %sms; give a time from %sms to 24h".formatted(flag, valueMs, leastMs));
    }
  }
}
