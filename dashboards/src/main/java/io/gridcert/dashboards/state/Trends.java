package io.gridcert.dashboards.state;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The recent past of every device, a sample a second, in bounded memory. Thread-safe. */
public final class Trends {
  private static final int MOST_SECONDS = 900;
  private static final int LEAST_SECONDS = 120;
  private static final int MOST_SAMPLES = 2_000_000;
  private static final int QUANTITIES = 5;

  /** Lists of one length, oldest first, with null where the value was not known. */
  public record Trend(
      List<Long> seconds,
      List<@Nullable Float> headroom,
      List<@Nullable Float> dutyMva,
      List<@Nullable Float> pMw,
      List<@Nullable Float> qMvar,
      List<@Nullable Float> v) {

    /** With no voltages. */
    public Trend(
        List<Long> seconds,
        List<@Nullable Float> headroom,
        List<@Nullable Float> dutyMva,
        List<@Nullable Float> pMw,
        List<@Nullable Float> qMvar) {
      this(seconds, headroom, dutyMva, pMw, qMvar, Collections.nCopies(seconds.size(), null));
    }
  }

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
        orNaN(status.qMvar()),
        orNaN(status.v())
      };
      System.arraycopy(sample, 0, ring, slot(second), QUANTITIES);
      kept.put(status.device(), ring);
    }
    rings = kept;
    lastSecond = second;
    firstSecond = Math.max(firstSecond, second - capacity + 1);
  }

  public synchronized Trend of(String device) {
    return between(device, firstSecond, lastSecond);
  }

  /** As much of these epoch seconds, both included, as is held. */
  @Internal
  public synchronized Trend between(String device, long fromSecond, long toSecond) {
    float[] ring = rings.getOrDefault(device, newRing());
    List<Long> seconds =
        LongStream.rangeClosed(Math.max(fromSecond, firstSecond), Math.min(toSecond, lastSecond))
            .boxed()
            .toList();
    IntFunction<List<@Nullable Float>> values = quantity -> values(ring, seconds, quantity);
    return new Trend(
        seconds,
        values.apply(0),
        values.apply(1),
        values.apply(2),
        values.apply(3),
        values.apply(4));
  }

  private List<@Nullable Float> values(float[] ring, List<Long> seconds, int quantity) {
    List<@Nullable Float> values = new ArrayList<>();
    for (long second : seconds) {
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
