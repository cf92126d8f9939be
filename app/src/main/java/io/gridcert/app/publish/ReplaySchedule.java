package io.gridcert.app.publish;

import io.gridcert.core.judge.Estimate;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When each estimate of a replay is due by the wall clock. That moment is also its moved time, so a
 * moved time never lies in the future, at any speed.
 */
final class ReplaySchedule {
  /** A longer wait is taken for a wrong stamp or a second recording, and is skipped. */
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);

  /** A replay that falls further behind goes on from now, or its estimates would look stale. */
  private static final long MOST_BEHIND_MS = 1000;

  private record DeviceAndSource(String device, String source) {}

  private record DueTime(long fileMs, long dueMs) {}

  private final double speed;
  private final boolean distinctTimes;
  private final Map<DeviceAndSource, DueTime> newest = new HashMap<>();
  private @Nullable DueTime origin;
  private long latestMs;
  private int jumps;

  /**
   * Starts at {@code startMs}.
   *
   * @param distinctTimes whether a feed's successive estimates must stay a millisecond apart, so
   *     that the job takes none of them for a repeat
   */
  ReplaySchedule(long startMs, double speed, boolean distinctTimes) {
    this.latestMs = startMs;
    this.speed = speed;
    this.distinctTimes = distinctTimes;
  }

  /** An estimate that is late or repeated in the file stays so. */
  long dueMs(Estimate estimate, long nowMs) {
    long dueMs = scaled(estimate.timeMs());
    if (dueMs >= latestMs && dueMs < nowMs - MOST_BEHIND_MS) {
      origin = new DueTime(estimate.timeMs(), nowMs);
      dueMs = nowMs;
    }
    var feed = new DeviceAndSource(estimate.device(), estimate.source());
    DueTime last = newest.get(feed);
    if (last != null && estimate.timeMs() <= last.fileMs) {
      return estimate.timeMs() == last.fileMs ? last.dueMs : Math.min(dueMs, last.dueMs - 1);
    }
    if (last != null && distinctTimes) {
      dueMs = Math.max(dueMs, last.dueMs + 1);
    }
    newest.put(feed, new DueTime(estimate.timeMs(), dueMs));
    latestMs = Math.max(latestMs, dueMs);
    return dueMs;
  }

  /** How often the file's time jumped by more than the longest wait. */
  int jumps() {
    return jumps;
  }

  private long scaled(long fileMs) {
    if (origin != null) {
      double dueMs = origin.dueMs + (fileMs - origin.fileMs) / speed;
      if (Math.abs(dueMs - latestMs) <= LONGEST_WAIT.toMillis()) {
        return Math.round(dueMs);
      }
      jumps++;
      latestMs++;
      newest.clear();
    }
    origin = new DueTime(fileMs, latestMs);
    return latestMs;
  }
}
