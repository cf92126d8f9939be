package io.gridcert.dashboards.state;

import io.gridcert.messaging.message.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The recent past of every device, a sample a second, in bounded memory. Thread-safe. */
public final class Trends {
  private static final int MOST_SECONDS = 900;
  private static final int LEAST_SECONDS = 120;
  private static final int MOST_SAMPLES = 2_000_000;
  private static final int QUANTITIES = 4;

  /** Lists of one length, oldest first, with null where the value was not known. */
  public record Trend(
      List<Long> seconds,
      List<@Nullable Float> headroom,
      List<@Nullable Float> dutyMva,
      List<@Nullable Float> pMw,
      List<@Nullable Float> qMvar) {}

  // A ring for each device; the sample of second s is at s modulo the capacity.
  private Map<String, float[]> rings = new HashMap<>();
  private int capacity = MOST_SECONDS;
  private long firstSecond;
  private long lastSecond = -1;

  /** Keeps the first snapshot of each second. */
  public synchronized void record(Snapshot snapshot) {
    long second = snapshot.time().getEpochSecond();
    if (second == lastSecond) {
      return;
    }
    int fitting = capacityFor(snapshot.devices().size());
    if (fitting != capacity || second < lastSecond || second - lastSecond >= capacity) {
      rings.clear();
      capacity = fitting;
      firstSecond = second;
      lastSecond = second - 1;
    }
    Map<String, float[]> kept = new HashMap<>();
    for (Status status : snapshot.devices()) {
      float[] ring = rings.computeIfAbsent(status.device(), device -> newRing());
      for (long missed = lastSecond + 1; missed < second; missed++) {
        Arrays.fill(ring, slot(missed), slot(missed) + QUANTITIES, Float.NaN);
      }
      float[] sample = {
        orNaN(status.headroom()),
        orNaN(status.dutyMva()),
        orNaN(status.pMw()),
        orNaN(status.qMvar())
      };
      System.arraycopy(sample, 0, ring, slot(second), QUANTITIES);
      kept.put(status.device(), ring);
    }
    rings = kept;
    lastSecond = second;
    firstSecond = Math.max(firstSecond, second - capacity + 1);
  }

  public synchronized Trend of(String device) {
    float[] ring = rings.getOrDefault(device, newRing());
    List<Long> seconds = new ArrayList<>();
    for (long second = firstSecond; second <= lastSecond; second++) {
      seconds.add(second);
    }
    return new Trend(seconds, values(ring, 0), values(ring, 1), values(ring, 2), values(ring, 3));
  }

  private List<@Nullable Float> values(float[] ring, int quantity) {
    List<@Nullable Float> values = new ArrayList<>();
    for (long second = firstSecond; second <= lastSecond; second++) {
      float value = ring[slot(second) + quantity];
      values.add(Float.isFinite(value) ? value : null);
    }
    return values;
  }

  /** In whole minutes, so that a bundle with a device more or less keeps the trends. */
  private static int capacityFor(int devices) {
    int seconds = MOST_SAMPLES / Math.max(1, devices) / 60 * 60;
    return Math.max(LEAST_SECONDS, Math.min(MOST_SECONDS, seconds));
  }

  private float[] newRing() {
    float[] ring = new float[capacity * QUANTITIES];
    Arrays.fill(ring, Float.NaN);
    return ring;
  }

  private int slot(long second) {
    return Math.floorMod(second, capacity) * QUANTITIES;
  }

  private static float orNaN(@Nullable Double value) {
    return value == null ? Float.NaN : value.floatValue();
  }
}
