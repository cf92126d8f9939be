package io.gridcert.benchmarks.verdict;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleJson;
import io.gridcert.grid.dynamics.StateMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code benchmarks/run fleet}. */
@Command(
    name = "fleet",
    header =
        "Times a verdict for every device of a grid on one thread, beside its central eigenvalues.",
    description =
        "The grids are chains of the 39-bus example. Building the state matrix is not counted.")
public final class FleetBenchmark implements Callable<Integer> {
  private static final int STATES_AN_AREA = 44;
  private static final int POINTS = 8;
  private static final long ROUND_NS = 300_000_000;
  private static final int ROUNDS = 7;

  @Option(names = "--areas", split = ",", description = "Of 16 devices each. Default: 1,10,100.")
  List<Integer> areas = List.of(1, 10, 100);

  @Option(names = "--most-states", description = "For the eigenvalues. Default: ${DEFAULT-VALUE}.")
  int mostStates = 1500;

  @Override
  public Integer call() {
    Bundle one = ExampleGrids.ieee39Bundle();
    for (int count : areas) {
      // Decoding gives each device its own atlas, so that a large fleet misses the caches.
      VerdictProbe[] probes =
          ExampleGrids.fleet(one, count * one.certificates().size()).certificates().parallelStream()
              .map(
                  certificate ->
                      new VerdictProbe(
                          BundleJson.decodeCertificate(BundleJson.encode(certificate)), POINTS))
              .toArray(VerdictProbe[]::new);
      double localNs = nanoseconds(() -> sweep(probes));
      String line = "%,5d devices: %,8.1f µs, %,4.0f ns a device; ";
      if (count * STATES_AN_AREA > mostStates) {
        print(
            line + "eigenvalues of %,d states not run",
            probes.length,
            localNs / 1e3,
            localNs / probes.length,
            count * STATES_AN_AREA);
        continue;
      }
      DMatrixRMaj a = StateMatrix.of(ChainedAreas.chain(one, count).atDispatch(Map.of())).a();
      double centralNs = nanoseconds(() -> EigenvalueBaseline.largestRealPart(a));
      print(
          line + "eigenvalues of %,d states %,.0f µs: %,.0f times as fast",
          probes.length,
          localNs / 1e3,
          localNs / probes.length,
          a.numRows,
          centralNs / 1e3,
          centralNs / localNs);
    }
    return 0;
  }

  private static double sweep(VerdictProbe[] probes) {
    double sum = 0;
    for (VerdictProbe probe : probes) {
      sum += probe.headroom();
    }
    return sum;
  }

  /** The median round's mean. Using each result keeps the JIT from dropping the work. */
  private static double nanoseconds(DoubleSupplier work) {
    List<Double> rounds = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      int runs = 0;
      do {
        if (Double.isNaN(work.getAsDouble())) {
          throw new IllegalStateException("a result is NaN");
        }
        runs++;
      } while (System.nanoTime() - start < ROUND_NS);
      rounds.add((double) (System.nanoTime() - start) / runs);
    }
    return BenchmarkFigures.median(rounds);
  }
}
