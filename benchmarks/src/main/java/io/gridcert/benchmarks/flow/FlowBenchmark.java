package io.gridcert.benchmarks.flow;

import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.grid.file.NetworkFile;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.network.Network;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run flow}. */
@Command(
    name = "flow",
    header = "Times reading a network and solving its power flow. The goal is 2 s at 10,000 buses.",
    description = "The first round is cold, as a user's is. A solve includes ordering the buses.")
public final class FlowBenchmark implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "Such as MATPOWER's case_ACTIVSg10k.m.")
  Path file = Path.of("");

  @Option(names = "--rounds", description = "Default: ${DEFAULT-VALUE}.")
  int rounds = 5;

  @Override
  public Integer call() {
    System.out.println("round   buses  read s  solve s  solve/read  with reactive limits s");
    for (int round = 1; round <= rounds; round++) {
      long start = System.nanoTime();
      Network network = NetworkFile.read(file);
      long read = System.nanoTime();
      PowerFlow.solve(network, false);
      long solved = System.nanoTime();
      PowerFlow.solve(network, true);
      BenchmarkFigures.print(
          "%5d %7d %7.3f %8.3f %11.2f %23.3f",
          round,
          network.buses().size(),
          (double) (read - start) / 1e9,
          (double) (solved - read) / 1e9,
          (double) (solved - read) / (double) (read - start),
          (double) (System.nanoTime() - solved) / 1e9);
    }
    return 0;
  }
}
