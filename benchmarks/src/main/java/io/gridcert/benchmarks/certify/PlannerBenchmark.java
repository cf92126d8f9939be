package io.gridcert.benchmarks.certify;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.benchmarks.measure.BenchmarkFigures;
import io.gridcert.benchmarks.measure.ScratchFolder;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.verification.process.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run planner}. */
@Command(
    name = "planner",
    header =
        "Times a planner's files from 'init' to a bundle, and then to a report with every device reused.",
    description =
        "Each step is a JVM of its own, with the launcher's options and a heap of 4 GB. Peak memory is the resident set, as Linux reports it.")
public final class PlannerBenchmark implements Callable<Integer> {
  private static final long POLL_MS = 50;

  private record CommandCost(double seconds, double cpuSeconds, double peakMb) {}

  @Parameters(index = "0", paramLabel = "RAW", description = "The network.")
  Path raw = Path.of("");

  @Parameters(index = "1", paramLabel = "DYR", description = "Its dynamic data.")
  Path dyr = Path.of("");

  @Option(
      names = "--loads",
      paramLabel = "KIND",
      description = "For 'init', which also gets --net. Default: ${DEFAULT-VALUE}.")
  String loads = "current-impedance";

  @Option(names = "--keep", paramLabel = "BUNDLE", description = "Copy the bundle here.")
  @Nullable Path kept;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Path grid = scratch.folder().resolve("grid.yaml");
      Path bundle = scratch.folder().resolve("bundle.json");
      Path report = scratch.folder().resolve("report.html");
      Path log = scratch.folder().resolve("log");
      CommandCost init =
          step("init", log, "init", raw, "--dyr", dyr, "-o", grid, "--net", "--loads=" + loads);
      CommandCost certify = step("certify", log, "certify", grid, "-o", bundle);
      printCoverage(BundleFile.read(bundle));
      if (kept != null) {
        Files.copy(bundle, kept, StandardCopyOption.REPLACE_EXISTING);
      }
      step("reuse and report", log, "certify", grid, "-o", bundle, "--report", report);
      BenchmarkFigures.print(
          "from init to a bundle: %.1f s and %.0f MB on %d cores (targets: 120 s for WECC 179, 1,800 s and a bundle under 400 MB for ACTIVSg2000); bundle %.1f MB, report %.1f MB",
          init.seconds + certify.seconds,
          Math.max(init.peakMb, certify.peakMb),
          Runtime.getRuntime().availableProcessors(),
          Files.size(bundle) / 1e6,
          Files.size(report) / 1e6);
    }
    return 0;
  }

  private static void printCoverage(Bundle bundle) {
    double[] coverage =
        bundle.certificates().stream()
            .map(Certificate::proof)
            .filter(Proof.Storage.class::isInstance)
            .mapToDouble(proof -> ((Proof.Storage) proof).coverage())
            .sorted()
            .toArray();
    BenchmarkFigures.print(
        "%d of %d devices have an atlas (target 90%%); the network's conditions: %s",
        coverage.length, bundle.certificates().size(), bundle.grid().outcome());
    if (coverage.length > 0) {
      BenchmarkFigures.print(
          "coverage: least %.2f, median %.2f; %d under the target of 0.85",
          coverage[0],
          coverage[coverage.length / 2],
          Arrays.stream(coverage).filter(share -> share < 0.85).count());
    }
  }

  private static CommandCost step(String name, Path log, Object... args)
      throws IOException, InterruptedException {
    List<String> command =
        ChildJvm.gridcert(
            List.of("-XX:+UseSerialGC", "-Xmx4g"),
            Arrays.stream(args).map(Object::toString).toList());
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    double peakMb = 0;
    Duration cpu = Duration.ZERO;
    try {
      while (!process.waitFor(POLL_MS, TimeUnit.MILLISECONDS)) {
        peakMb = Math.max(peakMb, peakMb(process));
        cpu = process.info().totalCpuDuration().orElse(cpu);
      }
    } finally {
      process.destroy();
    }
    if (process.exitValue() > ExitStatus.NOT_CERTIFIED) {
      throw new IOException(name + " failed: " + Files.readString(log));
    }
    var step =
        new CommandCost(
            (System.nanoTime() - start) / 1e9,
            cpu.toMillis() / 1e3,
            peakMb > 0 ? peakMb : Double.NaN);
    BenchmarkFigures.print(
        "%-17s %7.1f s %7.1f s of CPU %7.0f MB", name, step.seconds, step.cpuSeconds, step.peakMb);
    return step;
  }

  /** 0 once the process has ended, and on systems with no /proc. */
  private static double peakMb(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
