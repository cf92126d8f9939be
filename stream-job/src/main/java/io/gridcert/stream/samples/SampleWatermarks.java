package io.gridcert.stream.samples;

import io.gridcert.core.api.Internal;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;

/**
 * Event time in one partition of the samples topic. It trails the newest second by as much as the
 * slowest device has lately needed, since the filter of a low frame rate finishes a second later.
 */
@Internal
public final class SampleWatermarks implements WatermarkGenerator<SampleArrival> {
  /** Where the topic was given several partitions, a silent one holds the others up this long. */
  private static final Duration IDLE_AFTER = Duration.ofSeconds(5);

  private static final long LEAST_TRAIL_MS = 2000;
  private static final long REMEMBERED_MS = 60_000;

  private long newestMs = Long.MIN_VALUE;
  private long trailMs = LEAST_TRAIL_MS;
  private long trailNeededAtMs;

  private SampleWatermarks() {}

  /** A record that will be refused neither moves time nor keeps its partition from idling. */
  public static WatermarkStrategy<SampleArrival> strategy(SampleAdmission admission) {
    WatermarkStrategy<SampleArrival> idling =
        WatermarkStrategy.<SampleArrival>forGenerator(context -> new SampleWatermarks())
            .withIdleness(IDLE_AFTER);
    return WatermarkStrategy.<SampleArrival>forGenerator(
            context -> new AdmittedOnly(admission, idling.createWatermarkGenerator(context)))
        .withTimestampAssigner(
            (arrival, storedAtMs) ->
                arrival instanceof SampleArrival.ReadSamples read ? read.record().endMs() : 0);
  }

  @Override
  public void onEvent(SampleArrival arrival, long endMs, WatermarkOutput output) {
    if (endMs > newestMs) {
      newestMs = endMs;
      if (newestMs - trailNeededAtMs > REMEMBERED_MS) {
        trailMs = LEAST_TRAIL_MS;
      }
      // At once, and not periodically: a backlog is then searched as it is read.
      output.emitWatermark(new Watermark(newestMs - trailMs));
    }
    long neededMs = newestMs - endMs + 1000;
    if (neededMs >= trailMs && neededMs <= SampleAdmission.LONGEST_DELAY_MS + LEAST_TRAIL_MS) {
      trailMs = neededMs;
      trailNeededAtMs = newestMs;
    }
  }

  @Override
  public void onPeriodicEmit(WatermarkOutput output) {}

  private record AdmittedOnly(SampleAdmission admission, WatermarkGenerator<SampleArrival> inner)
      implements WatermarkGenerator<SampleArrival> {
    @Override
    public void onEvent(SampleArrival arrival, long endMs, WatermarkOutput output) {
      if (arrival instanceof SampleArrival.ReadSamples read && admission.admits(read)) {
        inner.onEvent(arrival, endMs, output);
      }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
      inner.onPeriodicEmit(output);
    }
  }
}
