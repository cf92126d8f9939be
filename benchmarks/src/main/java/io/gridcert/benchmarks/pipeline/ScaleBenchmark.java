package io.gridcert.benchmarks.pipeline;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.benchmarks.measure.ScratchFolder;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run scale}. */
@Command(
    name = "scale",
    header =
        "Runs 'gridcert monitor' in a 2 GB heap under steady loads of ten estimates a second a device.",
    description =
        "Lag is the job's own longest wait of a record, each second. CPU is the job's, over the last half.")
public final class ScaleBenchmark implements Callable<Integer> {
  private record TimedVerdict(double atS, Verdict verdict, double cpuS) {}

  private static final int REHEARSAL_S = 20;

  @Option(names = "--devices", split = ",", description = "Default: 1000,10000.")
  List<Integer> sizes = List.of(1000, 10_000);

  @Option(names = "--seconds", description = "Default: ${DEFAULT-VALUE}.")
  int seconds = 300;

  @Option(names = "--uncertain", description = "Every estimate states uncertainties.")
  boolean uncertain;

  @Option(names = "--java-options", description = "More for the job's JVM, such as a profiler's.")
  String javaOptions = "";

  @Override
  public Integer call() throws IOException, InterruptedException {
    Bundle one = ExampleGrids.ieee39Bundle();
    for (int devices : sizes) {
      try (ScratchFolder scratch = ScratchFolder.create();
          BrokerProcess broker = new BrokerProcess(scratch.folder())) {
        Bundle bundle = ExampleGrids.fleet(one, devices);
        // Only the job is to be cold. The load and the broker would compile their code on its
        // cores.
        try (var rehearsal = new EstimateTraffic(bundle, broker.deploy(one), 10)) {
          rehearsal.play(LatencyClock.fromNow(), REHEARSAL_S, this::asSent);
        }
        run(bundle, broker.deploy(bundle), scratch.folder());
      }
    }
    return 0;
  }

  private void run(Bundle bundle, KafkaSettings kafka, Path folder) throws IOException {
    Path gcLog = folder.resolve("gc.log");
    long startNs = System.nanoTime();
    try (VerdictTail verdicts = new VerdictTail(kafka);
        EstimateTraffic load = new EstimateTraffic(bundle, kafka, 10);
        LauncherProcess job =
            new LauncherProcess(
                folder,
                "-Xmx2g -Xlog:gc:file=" + gcLog + " " + javaOptions,
                "monitor",
                "--bootstrap=" + kafka.bootstrap(),
                "--topic-prefix=" + kafka.topicPrefix(),
                "--data-dir=" + folder.resolve("job"))) {
      verdicts.next(verdict -> verdict.bundleHash() != null);
      print(
          "%,d devices: the job started and loaded its bundle in %.0f s, with %.0f s of CPU",
          bundle.certificates().size(),
          (double) (System.nanoTime() - startNs) / 1e9,
          job.cpuSeconds());
      LatencyClock schedule = LatencyClock.fromNow();
      var sending = CompletableFuture.runAsync(() -> load.play(schedule, seconds, this::asSent));
      List<TimedVerdict> samples = new ArrayList<>();
      while (!sending.isDone()) {
        Verdict verdict = verdicts.next();
        samples.add(
            new TimedVerdict(
                (double) (verdict.time().toEpochMilli() - schedule.startMs()) / 1e3,
                verdict,
                job.cpuSeconds()));
      }
      sending.join();
      report(samples);
      print("  largest heap after a collection: %,d MB", liveHeapMb(gcLog));
    }
  }

  private Estimate asSent(Estimate estimate) {
    return uncertain ? estimate : estimate.withError(Uncertainty.NONE);
  }

  private void report(List<TimedVerdict> samples) {
    double greenS =
        samples.stream()
            .filter(s -> s.verdict.state() == GridState.CONDITIONAL)
            .mapToDouble(TimedVerdict::atS)
            .min()
            .orElse(Double.NaN);
    print("  first proved %.1f s after the load began", greenS);
    samples.stream()
        .filter(s -> s.verdict.state() != GridState.CONDITIONAL)
        .mapToDouble(TimedVerdict::atS)
        .max()
        .ifPresent(lastS -> print("  last unproved at %.0f s of %d", lastS, seconds));
    for (int fifth = 0; fifth < 5; fifth++) {
      List<TimedVerdict> part = between(samples, fifth / 5.0, (fifth + 1) / 5.0);
      List<Double> lags =
          part.stream()
              .flatMap(s -> Stream.ofNullable(s.verdict.pipeline().lagMs()))
              .map(Long::doubleValue)
              .toList();
      print(
          "  from %3d s: lag %,5.0f ms median, %,6.0f ms at most; %d of %d verdicts proved",
          seconds * fifth / 5,
          BenchmarkFigures.median(lags),
          lags.stream().reduce(0.0, Math::max),
          part.stream().filter(s -> s.verdict.state() == GridState.CONDITIONAL).count(),
          part.size());
    }
    List<TimedVerdict> half = between(samples, 0.5, 1);
    TimedVerdict first = half.get(0);
    TimedVerdict last = half.get(half.size() - 1);
    double judged =
        (double) (last.verdict.pipeline().estimates() - first.verdict.pipeline().estimates());
    double cpuS = last.cpuS - first.cpuS;
    print(
        "  %,.0f estimates/s on %.2f cores: %.1f µs of CPU each",
        judged / (last.atS - first.atS), cpuS / (last.atS - first.atS), 1e6 * cpuS / judged);
  }

  private List<TimedVerdict> between(List<TimedVerdict> samples, double from, double to) {
    return samples.stream().filter(s -> s.atS >= from * seconds && s.atS < to * seconds).toList();
  }

  private static int liveHeapMb(Path gcLog) throws IOException {
    return Pattern.compile("Pause (?:Young|Full).*->(\\d+)M")
        .matcher(Files.readString(gcLog))
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .max()
        .orElseThrow();
  }
}
