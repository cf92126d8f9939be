package io.gridcert.messaging.message;

import static java.util.Objects.requireNonNull;

import io.gridcert.core.judge.DeviceState;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The state of the whole grid. It goes out on each change, and once a second.
 *
 * @param time when it was issued
 * @param reasons why the grid is not CERTIFIED, a sentence each, worst first; a bounded list
 * @param counts devices by state; every state is present
 * @param dataAgeMs the age of the oldest estimate that is still fresh; null if none is
 * @param grid the grid's name; null, as is bundleHash, until a bundle has been read
 * @param validUntil after this moment a reader must show the grid as UNKNOWN
 */
public record Verdict(
    Instant time,
    GridState state,
    List<String> reasons,
    List<String> assumptions,
    Map<DeviceState, Integer> counts,
    @Nullable Long dataAgeMs,
    @Nullable String grid,
    @Nullable String bundleHash,
    Instant validUntil,
    PipelineFigures pipeline)
    implements Message {

  public Verdict {
    requireNonNull(time, "time");
    requireNonNull(state, "state");
    requireNonNull(validUntil, "validUntil");
    requireNonNull(pipeline, "pipeline");
    reasons = List.copyOf(reasons);
    assumptions = List.copyOf(assumptions);
    Map<DeviceState, Integer> all = new EnumMap<>(DeviceState.class);
    for (DeviceState each : DeviceState.values()) {
      all.put(each, counts.getOrDefault(each, 0));
    }
    counts = Collections.unmodifiableMap(all);
  }

  /** The state that a reader may show at this moment. */
  public GridState stateAt(Instant now) {
    return now.isAfter(validUntil) ? GridState.UNKNOWN : state;
  }
}
