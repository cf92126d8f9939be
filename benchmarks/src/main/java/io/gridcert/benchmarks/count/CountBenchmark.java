package io.gridcert.benchmarks.count;

import com.sun.management.OperatingSystemMXBean;
import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.grid.asbuilt.AsBuiltAnalysis;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.AsBuiltSettings;
import io.gridcert.grid.asbuilt.GridOutage;
import io.gridcert.grid.asbuilt.OutageChoice;
import io.gridcert.grid.count.CountProgress;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.dynamics.SparseLinearisation;
import io.gridcert.grid.dynamics.StateMatrix;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.modes.Mode;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run count}. */
@Command(
    name = "count",
    header = "Times the finding of a grid as built, and of its outages, beside LAPACK's dgeev.",
    description = {
      "A finding is the linearisation, the count, and every mode under the level with its participants and shape."
          + " Times are the medians of the rounds after a first one. CPU time is the whole process's.",
      "The goals, on two cores: ACTIVSg2000 in 5 s, and 10 times as fast as dgeev; ACTIVSg10k in 60 s and a heap of"
          + " 2 GB; WECC 179 with 50 outages in 10 s. The exit status is 1 if a count fails or differs from dgeev's."
    })
public final class CountBenchmark implements Callable<Integer> {
  private static final double REQUIRED_DAMPING = 0.03;
  private static final double AGREEMENT = 1e-5;

  private record TimedResult<T>(T result, double seconds, double cpuSeconds) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A grid file, or a network, which gets drawn machines.")
  List<Path> files = List.of();

  @Option(names = "--below", split = ",", description = "The levels. Default: 0.05.")
  List<Double> levels = List.of(0.05);

  @Option(
      names = "--outages",
      description = "Also choose so many outages, and solve and count each.")
  int outages;

  @Option(
      names = "--dgeev",
      description = "Also give the dense state matrix to dgeev, once, and compare.")
  boolean dgeev;

  @Option(
      names = "--rounds",
      description = "With 0, the cold round is reported. Default: ${DEFAULT-VALUE}.")
  int rounds = 3;

  @Option(names = "--threads", description = "For a count, and for dgeev. Default: one a core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() {
    boolean good = true;
    for (Path file : files) {
      good &= measure(file);
    }
    BenchmarkFigures.print(
        "heap limit %.0f MB, %d threads", (double) Runtime.getRuntime().maxMemory() / 1e6, threads);
    return good ? 0 : 1;
  }

  private boolean measure(Path file) {
    TimedResult<GridState> read = timed(() -> atDispatch(file));
    GridState grid = read.result();
    SparseLinearisation linear = SparseLinearisation.of(grid);
    BenchmarkFigures.print(
        "%s: %d buses, %d states, read and solved in %.2f s (%.2f s of CPU)",
        file.getFileName(),
        grid.network().buses().size(),
        linear.states(),
        read.seconds(),
        read.cpuSeconds());
    TimedResult<List<Mode>> dense = dgeev ? byLapack(linear) : null;
    boolean good = true;
    for (double level : levels) {
      var settings =
          new AsBuiltSettings(
              Math.min(REQUIRED_DAMPING, level), level, threads, CountProgress.NONE);
      TimedResult<AsBuiltFinding> count = warm(() -> AsBuiltAnalysis.finding(grid, null, settings));
      AsBuiltFinding finding = count.result();
      BenchmarkFigures.print(
          "  under %.3f: %s, %d modes, in %.3f s (%.3f s of CPU)",
          level,
          finding.counted() ? finding.state() : finding.detail(),
          finding.modes().size(),
          count.seconds(),
          count.cpuSeconds());
      good &= finding.counted();
      if (dense != null) {
        double difference = LapackEigenvalues.difference(dense.result(), finding);
        BenchmarkFigures.print(
            "    %.1f times as fast as dgeev (%.1f by CPU); largest difference %.1e",
            dense.seconds() / count.seconds(), dense.cpuSeconds() / count.cpuSeconds(), difference);
        good &= difference < AGREEMENT;
      }
      good &= outages == 0 || measureOutages(grid, finding);
    }
    return good;
  }

  private boolean measureOutages(GridState grid, AsBuiltFinding intact) {
    var settings = new AsBuiltSettings(intact.requiredDamping(), intact.listedBelow());
    TimedResult<List<AsBuiltFinding>> all =
        warm(
            () -> {
              List<GridOutage> chosen = OutageChoice.of(grid, intact, outages);
              return (threads > 1 ? chosen.parallelStream() : chosen.stream())
                  .map(outage -> AsBuiltAnalysis.finding(grid, outage, settings))
                  .toList();
            });
    BenchmarkFigures.print(
        "    %d outages in %.2f s (%.2f s of CPU): %s",
        all.result().size(),
        all.seconds(),
        all.cpuSeconds(),
        all.result().stream()
            .collect(
                Collectors.groupingBy(
                    one -> String.valueOf(one.cause() == null ? one.state() : one.cause()),
                    TreeMap::new,
                    Collectors.counting())));
    return all.result().stream()
        .noneMatch(one -> one.cause() == AsBuiltFinding.UnknownCause.NOT_COUNTED);
  }

  private TimedResult<List<Mode>> byLapack(SparseLinearisation linear) {
    DMatrixRMaj a = StateMatrix.of(linear).a();
    LapackEigenvalues.useThreads(threads);
    TimedResult<List<Mode>> dense = timed(() -> LapackEigenvalues.of(a));
    BenchmarkFigures.print(
        "  dgeev, on a matrix that is built already: %.2f s (%.2f s of CPU)",
        dense.seconds(), dense.cpuSeconds());
    return dense;
  }

  private static GridState atDispatch(Path file) {
    Grid grid = NetworkFile.isOne(file) ? DrawnMachines.on(file) : GridFile.read(file);
    GridModel model = GridModel.of(grid.factsForDynamics(), grid.devices());
    return model.atDispatch(model.installedControllers());
  }

  private <T> TimedResult<T> warm(Supplier<T> work) {
    TimedResult<T> cold = timed(work);
    List<TimedResult<T>> later = Stream.generate(() -> timed(work)).limit(rounds).toList();
    return later.isEmpty()
        ? cold
        : new TimedResult<>(
            cold.result(),
            BenchmarkFigures.median(later.stream().map(TimedResult::seconds).toList()),
            BenchmarkFigures.median(later.stream().map(TimedResult::cpuSeconds).toList()));
  }

  private static <T> TimedResult<T> timed(Supplier<T> work) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long cpu = system.getProcessCpuTime();
    long start = System.nanoTime();
    T result = work.get();
    return new TimedResult<>(
        result,
        (double) (System.nanoTime() - start) / 1e9,
        (double) (system.getProcessCpuTime() - cpu) / 1e9);
  }
}
