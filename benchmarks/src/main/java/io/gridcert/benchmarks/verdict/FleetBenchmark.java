package io.gridcert.benchmarks.verdict;

import static io.gridcert.benchmarks.measure.BenchmarkFigures.print;

import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.benchmarks.measure.ChainedAreas;
import io.gridcert.benchmarks.measure.ExampleGrids;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleJson;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.Device;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.dynamics.StateMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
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
  private static final long ROUND_NS = 150_000_000;
  private static final int ROUNDS = 15;

  @Option(names = "--areas", split = ",", description = "Of 16 devices each. Default: 1,10,100.")
  List<Integer> areas = List.of(1, 10, 100);

  @Option(names = "--most-states", description = "For the eigenvalues. Default: ${DEFAULT-VALUE}.")
  int mostStates = 1500;

  @Override
  public Integer call() {
    Bundle one = ExampleGrids.ieee39Bundle();
    VerdictProbe[] area = probes(one, 1);
    for (int count : areas) {
      VerdictProbe[] probes = probes(one, count);
      // The same points in one area's regions leave out only the fleet's memory.
      VerdictProbe[] shared = new VerdictProbe[probes.length];
      Arrays.setAll(shared, i -> probes[i].in(probes[i % area.length]));
      double[] ns = nanoseconds(() -> sweep(probes), () -> sweep(area), () -> sweep(shared));
      double deviceNs = ns[0] / probes.length;
      print(
          "%,5d devices: %,8.1f µs, %,4.0f ns a device, %.1f times one area's %,.0f ns",
          probes.length,
          ns[0] / 1e3,
          deviceNs,
          deviceNs * area.length / ns[1],
          ns[1] / area.length);
      print("  with the first area's regions shared: %,.0f ns a device", ns[2] / probes.length);
      if (count * STATES_AN_AREA > mostStates) {
        continue;
      }
      Bundle chain = ChainedAreas.chain(one, count);
      List<Device> devices = chain.certificates().stream().map(Certificate::device).toList();
      DMatrixRMaj a = StateMatrix.of(GridModel.of(chain.grid(), devices).atDispatch(Map.of())).a();
      double centralNs = nanoseconds(() -> EigenvalueBaseline.largestRealPart(a))[0];
      print(
          "  eigenvalues of %,d states: %,.0f µs, %,.0f times as long",
          a.numRows, centralNs / 1e3, centralNs / ns[0]);
    }
    return 0;
  }

  /** Decoding gives each device its own atlas, so that a large fleet misses the caches. */
  private static VerdictProbe[] probes(Bundle one, int areas) {
    return ExampleGrids.fleet(one, areas * one.certificates().size())
        .certificates()
        .parallelStream()
        .map(
            each -> new VerdictProbe(BundleJson.decodeCertificate(BundleJson.encode(each)), POINTS))
        .toArray(VerdictProbe[]::new);
  }

  private static double sweep(VerdictProbe[] probes) {
    double sum = 0;
    for (VerdictProbe probe : probes) {
      sum += probe.headroom();
    }
    return sum;
  }

  /** Each work's median round. They take turns, so that a busy spell of the host slows them all. */
  private static double[] nanoseconds(DoubleSupplier... works) {
    List<List<Double>> rounds =
        Stream.of(works).<List<Double>>map(work -> new ArrayList<>()).toList();
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < works.length; i++) {
        rounds.get(i).add(roundNs(works[i]));
      }
    }
    return rounds.stream().mapToDouble(BenchmarkFigures::median).toArray();
  }

  /** Using each result keeps the JIT from dropping the work. */
  private static double roundNs(DoubleSupplier work) {
    long start = System.nanoTime();
    int runs = 0;
    do {
      if (Double.isNaN(work.getAsDouble())) {
        throw new IllegalStateException("a result is NaN");
      }
      runs++;
    } while (System.nanoTime() - start < ROUND_NS);
    return (double) (System.nanoTime() - start) / runs;
  }
}
