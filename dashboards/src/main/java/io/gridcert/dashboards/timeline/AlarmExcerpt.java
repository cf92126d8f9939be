package io.gridcert.dashboards.timeline;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.dashboards.state.DampingTrend;
import io.gridcert.dashboards.state.Trends;
import io.gridcert.messaging.message.Oscillations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data around the raising of one alarm.
 *
 * @param devices the first few that it concerns
 * @param oscillation for an alarm of that kind, as it last was before it decayed
 */
@Internal
public record AlarmExcerpt(
    int formatVersion,
    String alarm,
    List<DeviceTrend> devices,
    List<DampingTrend.DampingPoint> damping,
    Oscillations.@Nullable ActiveOscillation oscillation) {
  public static final String KEY_PREFIX = "alarm/";

  static final int FORMAT_VERSION = 1;

  /** One device's part of it. */
  public record DeviceTrend(String device, Trends.Trend trend) {}

  public AlarmExcerpt {
    if (formatVersion != FORMAT_VERSION) {
      throw new InputException(
          "the excerpt has format version %d, and this gridcert reads %d"
              .formatted(formatVersion, FORMAT_VERSION));
    }
    requireNonNull(alarm, "alarm");
    devices = List.copyOf(devices);
    damping = List.copyOf(damping);
  }
}
