package io.gridcert.app.certify;

import io.gridcert.app.cli.ReportInputs;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.file.FileErrors;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.offline.certify.Certifier;
import io.gridcert.offline.certify.Settings;
import io.gridcert.offline.report.Report;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert certify}. */
@Command(
    name = "certify",
    header = "Works out each device's certificate, and writes them as a bundle.",
    description = {
      "For each device it designs an index and a controller, unless the grid file pins them, and maps the operating"
          + " points that they prove. Devices that have not changed are taken from the bundle that is already there.",
      "A device with no certificate is named with the cause, and the rest are still written. The exit status is then 1,"
          + " as it is if a condition on the network fails."
    })
public final class CertifyCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "GRID", description = "The grid file.")
  Path gridFile = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "BUNDLE",
      description = "The bundle to write.")
  Path bundleFile = Path.of("");

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write a report: one self-contained page.")
  @Nullable Path reportFile;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "atlas (the default), or paper: one matrix a device and the index of least norm.")
  Settings.Method method = Settings.DEFAULT.method();

  @Option(
      names = "--max-gain",
      paramLabel = "GAIN",
      description =
          "A device that needs a greater gain -sigma, on its rating, gets rho < 0. Default: 200.")
  double maxGain = Settings.DEFAULT.maxGain();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one a core. It never alters the result.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--fresh", description = "Reuse nothing from an earlier bundle.")
  boolean fresh;

  @Override
  public Integer call() {
    PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
    var certifier = new Certifier(new Settings(method, maxGain), threads);
    requireApart(bundleFile, gridFile, "the grid file");
    if (reportFile != null) {
      requireApart(reportFile, gridFile, "the grid file");
      requireApart(reportFile, bundleFile, "the bundle");
    }
    Grid grid = GridFile.read(gridFile);
    // Now, since the files may be edited while a large grid is certified.
    List<List<String>> inputs =
        reportFile == null
            ? List.of()
            : ReportInputs.rows(gridFile, List.of(), String.join(" ", spec.root().version()));
    Bundle earlier = fresh ? null : Certification.earlier(bundleFile, err);
    Bundle bundle = Certification.update(certifier, grid, earlier, bundleFile, err);
    if (reportFile != null) {
      AtomicFile.write(reportFile, Report.html(bundle, inputs));
      err.println("wrote " + reportFile);
    }
    return BundleSummary.exitStatus(bundle);
  }

  private static void requireApart(Path output, Path other, String what) {
    AtomicFile.requireWritable(output);
    try {
      boolean exist = Files.exists(output) && Files.exists(other);
      if (exist
          ? Files.isSameFile(output, other)
          : output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize())) {
        throw new InputException(output + ": this would overwrite " + what + "; name another file");
      }
    } catch (IOException e) {
      throw FileErrors.writing(output, e);
    }
  }
}
