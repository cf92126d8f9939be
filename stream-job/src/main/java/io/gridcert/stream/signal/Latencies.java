package io.gridcert.stream.signal;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A histogram that can be added across subtasks, as percentiles cannot.
 *
 * @param counts by bucket. A bucket is exact up to 15 ms, and at most 12.5% wide above.
 */
public record Latencies(Map<Integer, Long> counts) {
  public static final Latencies NONE = new Latencies(Map.of());
  public static final int BUCKETS = bucket(Long.MAX_VALUE) + 1;

  /** From an array that is indexed by {@link #bucket}. */
  public static Latencies of(long[] buckets) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (int i = 0; i < buckets.length; i++) {
      if (buckets[i] > 0) {
        counts.put(i, buckets[i]);
      }
    }
    return new Latencies(counts);
  }

  /** Keeps the four leading bits. */
  public static int bucket(long ms) {
    long value = Math.max(0, ms);
    int shift = Math.max(0, 60 - Long.numberOfLeadingZeros(value));
    return 8 * shift + (int) (value >> shift);
  }

  public Latencies plus(Latencies other) {
    Map<Integer, Long> sum = new TreeMap<>(counts);
    other.counts.forEach((bucket, count) -> sum.merge(bucket, count, Long::sum));
    return new Latencies(sum);
  }

  /** The top of the bucket that holds this quantile; null with no samples. */
  public @Nullable Long quantileMs(double quantile) {
    double rank = quantile * counts.values().stream().mapToLong(Long::longValue).sum();
    long seen = 0;
    for (Map.Entry<Integer, Long> entry : new TreeMap<>(counts).entrySet()) {
      seen += entry.getValue();
      if (seen >= rank) {
        int shift = Math.max(0, entry.getKey() / 8 - 1);
        return ((entry.getKey() - 8L * shift + 1) << shift) - 1;
      }
    }
    return null;
  }
}
