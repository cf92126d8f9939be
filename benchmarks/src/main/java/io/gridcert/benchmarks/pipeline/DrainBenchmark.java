package io.gridcert.benchmarks.pipeline;

import static io.gridcert.benchmarks.measure.Figures.print;

import io.gridcert.benchmarks.measure.Examples;
import io.gridcert.benchmarks.measure.Figures;
import io.gridcert.benchmarks.measure.Scratch;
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
        "They take turns on the same topic. A rate is taken from after the first tenth to before the end.")
public final class DrainBenchmark implements Callable<Integer> {
  private record Progress(long estimates, long atMs) {}

  private interface Gauge {
    Progress next() throws InterruptedException;
  }

  @Option(names = "--estimates", description = "Default: ${DEFAULT-VALUE}.")
  long count = 8_000_000;

  @Option(names = "--devices", description = "Default: ${DEFAULT-VALUE}.")
  int devices = 160;

  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}.")
  int rounds = 3;

  @Option(names = "--parallelism", description = "Default: ${DEFAULT-VALUE}.")
  int parallelism = 1;

  @Override
  public Integer call() throws Exception {
    try (Scratch scratch = Scratch.create();
        Broker broker = new Broker(scratch.folder())) {
      Bundle bundle = Examples.fleet(Examples.ieee39Bundle(), devices);
      KafkaSettings kafka = broker.deploy(bundle);
      try (Load load = new Load(bundle, kafka, 20)) {
        load.fill(count);
      }
      List<Double> baseline = new ArrayList<>();
      List<Double> whole = new ArrayList<>();
      for (int round = 0; round < rounds; round++) {
        baseline.add(counting(kafka));
        whole.add(whole(kafka));
        print(
            "parse and count %,10.0f/s   the whole job %,10.0f/s",
            baseline.get(round), whole.get(round));
      }
      print(
          "The job drains at %.2f of the baseline's rate, by medians (target 0.60)",
          Figures.median(whole) / Figures.median(baseline));
    }
    return 0;
  }

  private double counting(KafkaSettings kafka) throws Exception {
    Jobs.COUNTED.reset();
    return rate(
        LocalJob.start(kafka, parallelism, Jobs::counting),
        () -> {
          Thread.sleep(100);
          return new Progress(Jobs.COUNTED.sum(), System.currentTimeMillis());
        });
  }

  private double whole(KafkaSettings kafka) throws Exception {
    try (Verdicts verdicts = new Verdicts(kafka)) {
      return rate(
          LocalJob.start(kafka, parallelism, Jobs::whole),
          () -> {
            Verdict verdict = verdicts.next();
            return new Progress(verdict.pipeline().estimates(), verdict.time().toEpochMilli());
          });
    }
  }

  private double rate(LocalJob job, Gauge gauge) throws InterruptedException {
    try {
      Progress first = gauge.next();
      while (first.estimates < count / 10) {
        first = gauge.next();
      }
      Progress last = first;
      for (Progress next = gauge.next(); next.estimates < count - count / 50; next = gauge.next()) {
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
