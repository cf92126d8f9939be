package io.gridcert.stream.device;

import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.signal.Latencies;
import io.gridcert.stream.signal.Report;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Counts a subtask's work. */
final class SubtaskCounters {
  private static final long WINDOW_MS = 1000;

  private final Map<String, Long> rejections = new HashMap<>();
  private final long[] buckets = new long[Latencies.BUCKETS];
  private long estimates;
  private long ignored;
  private long lagMs = -1;
  private long windowStartMs;
  private Latencies lastLatencies = Latencies.NONE;
  private long lastLagMs = -1;

  void arrived(long storedAtMs, long nowMs) {
    if (storedAtMs != Arrival.UNSTAMPED) {
      lagMs = Math.max(lagMs, Math.max(0, nowMs - storedAtMs));
    }
  }

  void judged(long timeMs, long nowMs) {
    estimates++;
    buckets[Latencies.bucket(nowMs - timeMs)]++;
  }

  void ignored() {
    ignored++;
  }

  void rejected(String reason) {
    rejections.merge(reason, 1L, Long::sum);
  }

  Report.Work read(long nowMs) {
    if (Math.abs(nowMs - windowStartMs) >= WINDOW_MS) {
      windowStartMs = nowMs;
      lastLatencies = Latencies.of(buckets);
      lastLagMs = lagMs;
      Arrays.fill(buckets, 0);
      lagMs = -1;
    }
    return new Report.Work(estimates, ignored, Map.copyOf(rejections), lastLatencies, lastLagMs);
  }
}
