package io.gridcert.benchmarks.pipeline;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import io.gridcert.benchmarks.measure.ChainedAreas;
import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.benchmarks.measure.ScratchFolder;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Status;
import io.gridcert.stream.job.Endpoints;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.HdrHistogram.Histogram;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run latency}. */
@Command(
    name = "latency",
    header =
        "Times estimate to status while the count and the detector run, beside a job that passes records through.",
    description =
        "Each device has a PMU, and ten estimates a second. Every estimate changes its device's state, so each has a status. Delays count from the scheduled time.")
public final class LatencyBenchmark implements Callable<Integer> {
  private static final int FRAMES_A_SECOND = 60;

  /** Enough for the detector and the measured damping to be at work from the start. */
  private static final int PAST_SAMPLES_S = 300;

  /** It reaches past every device's mapped voltages. */
  private static final double WIDE_ERROR_PU = 0.3;

  @Option(
      names = "--areas",
      description =
          "Copies of the 39-bus example in a chain, of 16 devices each. Default: ${DEFAULT-VALUE}.")
  int areas = 12;

  @Option(
      names = "--warm-up-seconds",
      description =
          "For the job and the broker to compile their code. The baseline comes second, and gets a third of it. Default: ${DEFAULT-VALUE}.")
  int jobWarmUpS = 180;

  @Option(names = "--seconds", description = "Default: ${DEFAULT-VALUE}.")
  int measuredS = 60;

  private Instant measuredFrom = Instant.MAX;

  @Override
  public Integer call() throws Exception {
    try (ScratchFolder scratch = ScratchFolder.create();
        BrokerProcess broker = new BrokerProcess(scratch.folder())) {
      Bundle bundle = ChainedAreas.chain(ExampleGrids.ieee39Bundle(), areas);
      // The real job goes first, so that any warmth left over helps the baseline.
      KafkaSettings kafka = broker.deploy(bundle);
      double whole = p99Ms("the whole job", kafka, bundle, jobWarmUpS, JobTopologies::whole);
      BackgroundAnswers.require(kafka, measuredFrom, bundle.certificates().size());
      double baseline =
          p99Ms(
              "passing through",
              broker.deploy(bundle),
              bundle,
              jobWarmUpS / 3,
              JobTopologies::passingThrough);
      print("The job's p99 is %.2f times the baseline's (target 2.00 at most)", whole / baseline);
    }
    return 0;
  }

  private double p99Ms(
      String name,
      KafkaSettings kafka,
      Bundle bundle,
      int warmUpS,
      BiConsumer<StreamExecutionEnvironment, Endpoints> graph)
      throws Exception {
    List<String> devices = bundle.certificates().stream().map(one -> one.device().id()).toList();
    LocalFlinkJob job = LocalFlinkJob.start(kafka, 1, graph);
    ScheduledExecutorService pmus = Executors.newSingleThreadScheduledExecutor();
    Histogram delaysNs;
    try (var writer = TopicWriter.byKey(kafka, Topic.SAMPLES)) {
      var samples = new SampleTraffic(devices, FRAMES_A_SECOND, PAST_SAMPLES_S, writer);
      samples.catchUp();
      var feed = pmus.scheduleAtFixedRate(samples::catchUp, 0, 100, TimeUnit.MILLISECONDS);
      delaysNs = delaysNs(kafka, bundle, warmUpS);
      feed.cancel(false);
    } finally {
      pmus.shutdown();
      job.stop();
    }
    print(
        "%-16s p50 %5.1f ms  p99 %5.1f ms  max %6.1f ms  over %,d of %,d estimates",
        name,
        ms(delaysNs, 50),
        ms(delaysNs, 99),
        ms(delaysNs, 100),
        delaysNs.getTotalCount(),
        devices.size() * measuredS * (1000 / EstimateTraffic.PERIOD_MS));
    return ms(delaysNs, 99);
  }

  private Histogram delaysNs(KafkaSettings kafka, Bundle bundle, int warmUpS) {
    var delaysNs = new Histogram(3);
    Map<String, Long> latestMs = new HashMap<>();
    try (var statuses = BrokerProcess.tail(kafka, Topic.STATUS);
        EstimateTraffic load = new EstimateTraffic(bundle, kafka, 0)) {
      LatencyClock schedule = LatencyClock.fromNow();
      long fromMs = schedule.startMs() + warmUpS * 1000L;
      measuredFrom = Instant.ofEpochMilli(fromMs);
      var sending =
          CompletableFuture.runAsync(
              () -> load.play(schedule, warmUpS + measuredS, LatencyBenchmark::flipped));
      while (schedule.sinceNs(fromMs + (measuredS + 2) * 1000L) < 0) {
        for (var record : statuses.poll(Duration.ofMillis(100))) {
          Status status = MessageCodec.decode(record.value(), Status.class);
          long timeMs = status.time().toEpochMilli();
          // A regular status repeats an estimate that was already answered.
          if (status.v() != null && timeMs > latestMs.getOrDefault(status.device(), fromMs - 1)) {
            latestMs.put(status.device(), timeMs);
            delaysNs.recordValue(schedule.sinceNs(timeMs));
          }
        }
      }
      sending.join();
    }
    return delaysNs;
  }

  /** Every other estimate is too uncertain to certify. The count can still use it. */
  private static Estimate flipped(Estimate estimate) {
    return estimate.timeMs() / EstimateTraffic.PERIOD_MS % 2 == 0
        ? estimate
        : estimate.withError(new Uncertainty(WIDE_ERROR_PU, 0, 0, 0));
  }

  private static double ms(Histogram delaysNs, double percentile) {
    return (double) delaysNs.getValueAtPercentile(percentile) / 1e6;
  }
}
