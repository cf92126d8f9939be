package io.gridcert.benchmarks.pipeline;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.benchmarks.measure.ScratchFolder;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.message.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run drain}. */
@Command(
    name = "drain",
    header =
        "Drains a topic through the whole job, beside a keyed job that only parses and counts.",
    description =
        "Every estimate states uncertainties. The jobs take turns on the same topic. A rate is taken from after the first tenth to before the end.")
public final class DrainBenchmark implements Callable<Integer> {
  private record DrainedCount(long estimates, long atMs) {}

  private interface DrainedCountSource {
    DrainedCount next() throws InterruptedException;
  }

  @Option(names = "--estimates", description = "Default: ${DEFAULT-VALUE}.")
  long count = 8_000_000;

  @Option(names = "--devices", description = "Default: ${DEFAULT-VALUE}.")
  int devices = 160;

  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}.")
  int rounds = 9;

  @Option(names = "--parallelism", description = "Default: ${DEFAULT-VALUE}.")
  int parallelism = 1;

  @Override
  public Integer call() throws Exception {
    try (ScratchFolder scratch = ScratchFolder.create();
        BrokerProcess broker = new BrokerProcess(scratch.folder())) {
      Bundle bundle = ExampleGrids.fleet(ExampleGrids.ieee39Bundle(), devices);
      KafkaSettings kafka = broker.deploy(bundle);
      try (EstimateTraffic load = new EstimateTraffic(bundle, kafka, 20)) {
        load.fill(count);
      }
      List<Double> ratios = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        double baseline = counting(kafka);
        double whole = whole(kafka);
        print(
            "parse and count %,10.0f/s   the whole job %,10.0f/s   %.2f",
            baseline, whole, whole / baseline);
        ratios.add(whole / baseline);
      }
      print(
          "The job drains at %.2f of the baseline's rate, in the median round (target 0.70)",
          BenchmarkFigures.median(ratios));
    }
    return 0;
  }

  private double counting(KafkaSettings kafka) throws Exception {
    JobTopologies.COUNTED.reset();
    return rate(
        LocalFlinkJob.start(kafka, parallelism, JobTopologies::counting),
        () -> {
          Thread.sleep(100);
          return new DrainedCount(JobTopologies.COUNTED.sum(), System.currentTimeMillis());
        });
  }

  private double whole(KafkaSettings kafka) throws Exception {
    try (VerdictTail verdicts = new VerdictTail(kafka)) {
      return rate(
          LocalFlinkJob.start(kafka, parallelism, JobTopologies::whole),
          () -> {
            Verdict verdict = verdicts.next();
            return new DrainedCount(verdict.pipeline().estimates(), verdict.time().toEpochMilli());
          });
    }
  }

  private double rate(LocalFlinkJob job, DrainedCountSource gauge) throws InterruptedException {
    try {
      DrainedCount first = gauge.next();
      while (first.estimates < count / 10) {
        first = gauge.next();
      }
      DrainedCount last = first;
      for (DrainedCount next = gauge.next();
          next.estimates < count - count / 50;
          next = gauge.next()) {
        last = next;
      }
      if (last.atMs == first.atMs) {
        throw new IllegalStateException("the topic drained too soon to measure; raise --estimates");
      }
      return 1e3 * (double) (last.estimates - first.estimates) / (double) (last.atMs - first.atMs);
    } finally {
      job.stop();
    }
  }
}
