package io.gridcert.benchmarks.ingest;

import com.sun.management.OperatingSystemMXBean;
import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.Source;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Ingest under a fixed load of PMU frames, measured in CPU time. */
@Command(
    name = "pmus",
    description =
        "The cores that ingest uses for many PMUs, from loopback TCP to encoded estimates.")
public final class PmusBenchmark implements Callable<Integer> {
  private static final int ESTIMATES_A_SECOND = 10;

  @Option(names = "--pmus", description = "Default: ${DEFAULT-VALUE}.")
  int pmus = 1000;

  @Option(names = "--rate", description = "Frames a second. Default: ${DEFAULT-VALUE}.")
  int rate = 60;

  @Option(
      names = "--per-stream",
      split = ",",
      description = "PMUs on each connection; a run for each number. Default: 50,1.")
  List<Integer> perStream = List.of(50, 1);

  @Option(names = "--warm-up", description = "Seconds. Default: ${DEFAULT-VALUE}.")
  int warmUpSeconds = 15;

  @Option(names = "--seconds", description = "Measured seconds. Default: ${DEFAULT-VALUE}.")
  int seconds = 20;

  private final LongAdder estimates = new LongAdder();
  private final LongAdder steady = new LongAdder();
  private final LongAdder bytes = new LongAdder();

  /** Running totals. */
  private record IngestTotals(
      long wallNanos,
      long ingestNanos,
      long processNanos,
      double frames,
      long estimates,
      long steady) {}

  @Override
  public Integer call() throws InterruptedException {
    BenchmarkFigures.print(
        "%d PMUs at %d frames a second, 0.1%% noise; due: %d PMU frames and %d estimates a second",
        pmus, rate, pmus * rate, pmus * ESTIMATES_A_SECOND);
    System.out.println("connections  frames/s  estimates/s  steady  cores: ingest  whole process");
    for (int size : perStream) {
      run(Math.min(size, pmus));
    }
    System.out.println(
        "The goal is under 1 core. 'ingest' is its own threads; 'whole process' adds the garbage"
            + " collector, the compiler and the simulated PMUs.");
    return 0;
  }

  private void run(int size) throws InterruptedException {
    var registry = new SimpleMeterRegistry();
    try (var load = new PmuFrameSender(pmus / size, size, rate)) {
      List<Source> all = new ArrayList<>();
      for (Source source : load.sources()) {
        all.add(new Source("stream " + all.size(), source.origin(), source.devices()));
      }
      Ingest ingest = Ingest.start(new Sources(all, 100_000), this::encode, registry);
      try (ingest) {
        load.start();
        TimeUnit.SECONDS.sleep(warmUpSeconds);
        IngestTotals before = tally(registry);
        TimeUnit.SECONDS.sleep(seconds);
        print(all.size(), size, before, tally(registry));
      }
    }
  }

  private void encode(Estimate estimate) {
    bytes.add(EstimateCodec.encode(estimate).length);
    estimates.increment();
    steady.add(estimate.steady() ? 1 : 0);
  }

  private static void print(int connections, int size, IngestTotals before, IngestTotals after) {
    double nanos = (double) (after.wallNanos() - before.wallNanos());
    double made = (double) (after.estimates() - before.estimates());
    BenchmarkFigures.print(
        "%11d  %8.0f  %11.0f  %5.1f%%  %13.2f  %13.2f",
        connections,
        size * (after.frames() - before.frames()) / nanos * 1e9,
        made / nanos * 1e9,
        100 * (after.steady() - before.steady()) / made,
        (after.ingestNanos() - before.ingestNanos()) / nanos,
        (after.processNanos() - before.processNanos()) / nanos);
  }

  private IngestTotals tally(MeterRegistry registry) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return new IngestTotals(
        System.nanoTime(),
        Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
            .filter(Objects::nonNull)
            .filter(thread -> thread.getThreadName().startsWith("gridcert-ingest"))
            .mapToLong(thread -> threads.getThreadCpuTime(thread.getThreadId()))
            .sum(),
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime(),
        registry.get("gridcert.ingest.frames").counters().stream()
            .mapToDouble(Counter::count)
            .sum(),
        estimates.sum(),
        steady.sum());
  }
}
