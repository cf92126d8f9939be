package io.gridcert.benchmarks.pipeline;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.Status;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.job.Endpoints;
import io.gridcert.stream.job.MonitorJob;
import io.gridcert.stream.wire.WireTypes;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;

/** The real job, and the baselines that it is measured against. */
final class JobTopologies {
  /** What {@link #counting} has counted. Its tasks run in this JVM. */
  static final LongAdder COUNTED = new LongAdder();

  private JobTopologies() {}

  static void whole(StreamExecutionEnvironment env, Endpoints ends) {
    MonitorJob.define(env, ends, MonitorSettings.DEFAULTS);
  }

  /** Parses, and counts by device in a plain map, which is faster than keyed state. */
  static void counting(StreamExecutionEnvironment env, Endpoints ends) {
    keyed(env, ends).flatMap(new ArrivalCounter(), WireTypes.MESSAGE).sinkTo(ends.messages());
  }

  /** Parses, and writes each estimate out as a status with no judgement. */
  static void passingThrough(StreamExecutionEnvironment env, Endpoints ends) {
    keyed(env, ends).map(JobTopologies::unjudged, WireTypes.MESSAGE).sinkTo(ends.messages());
  }

  private static KeyedStream<Arrival, String> keyed(
      StreamExecutionEnvironment env, Endpoints ends) {
    return env.fromSource(
            ends.estimates(), WatermarkStrategy.noWatermarks(), "estimates", WireTypes.ARRIVAL)
        .keyBy(Arrival::key, Types.STRING);
  }

  private static Message unjudged(Arrival arrival) {
    Estimate e = ((Arrival.Accepted) arrival).estimate();
    Instant time = Instant.ofEpochMilli(e.timeMs());
    return new Status(
        e.device(),
        time,
        DeviceState.UNKNOWN,
        "",
        "",
        null,
        e.point().v(),
        e.point().pMw(),
        e.point().qMvar(),
        null,
        null,
        null,
        null,
        null,
        null,
        "",
        time,
        time);
  }

  private static final class ArrivalCounter implements FlatMapFunction<Arrival, Message> {
    private static final long serialVersionUID = 1L;
    private static final int BATCH = 16;

    private final Map<String, long[]> counts = new HashMap<>();

    @Override
    public void flatMap(Arrival arrival, Collector<Message> out) {
      if (++counts.computeIfAbsent(arrival.key(), key -> new long[1])[0] % BATCH == 0) {
        COUNTED.add(BATCH);
      }
    }
  }
}
