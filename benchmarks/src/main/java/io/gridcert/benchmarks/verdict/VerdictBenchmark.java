package io.gridcert.benchmarks.verdict;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run verdict}. */
@Command(
    name = "verdict",
    header = "Times one verdict under JMH, beside the eigenvalues of the 39-bus case.")
public final class VerdictBenchmark implements Callable<Integer> {
  @Option(names = "--iterations", description = "Of one second each. Default: ${DEFAULT-VALUE}.")
  int iterations = 5;

  @Override
  public Integer call() throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(VerdictMicrobenchmarks.class.getName())
            .forks(1)
            .warmupIterations(3)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(iterations)
            .measurementTime(TimeValue.seconds(1))
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Map<String, RunResult> runs =
        new Runner(options)
            .run().stream()
                .collect(Collectors.toMap(run -> run.getPrimaryResult().getLabel(), run -> run));
    Result<?> baseline = Objects.requireNonNull(runs.get("eigenvalues")).getPrimaryResult();
    print("44 eigenvalues      %,9.0f ± %,.0f ns", baseline.getScore(), baseline.getScoreError());
    report("3-state verdict", Objects.requireNonNull(runs.get("threeStates")), baseline, 1000);
    report("12-state verdict", Objects.requireNonNull(runs.get("twelveStates")), baseline, 100);
    report("25-state verdict", Objects.requireNonNull(runs.get("twentyFiveStates")), baseline, 30);
    return 0;
  }

  private static void report(String name, RunResult run, Result<?> baseline, int target) {
    Result<?> time = run.getPrimaryResult();
    Result<?> bytes = Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"));
    print(
        "%-19s %,9.0f ± %,.0f ns, %.2f bytes allocated: %,.0f times as fast (target %,d)",
        name,
        time.getScore(),
        time.getScoreError(),
        bytes.getScore(),
        baseline.getScore() / time.getScore(),
        target);
  }
}
