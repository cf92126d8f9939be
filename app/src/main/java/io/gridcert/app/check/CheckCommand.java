package io.gridcert.app.check;

import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.app.cli.TimeOptions;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Judge;
import io.gridcert.core.judge.Judgement;
import io.gridcert.core.text.Printable;
import io.gridcert.messaging.estimate.EstimateFile;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gridcert check}. */
@Command(
    name = "check",
    header = "Judges a file of estimates against a bundle.",
    description = {
      "Prints a row for each estimate, in order, each judged alone and whatever its age. It gives no verdict on the grid.",
      "The exit status is 0 if every row is INSIDE, NEAR or OFF, and 1 if not. A row that cannot be read is reported with"
          + " its line, the others are still printed, and the exit status is 2."
    })
public final class CheckCommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;
  @Mixin final FormatOption format = new FormatOption();
  @Mixin final TimeOptions times = new TimeOptions();

  @Parameters(
      index = "0",
      paramLabel = "BUNDLE",
      description = "A bundle that 'gridcert certify' wrote.")
  Path bundlePath = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "ESTIMATES",
      description = "JSON Lines or CSV with device, time, v, pMw and qMvar; - for standard input.")
  Path estimatesPath = Path.of("");

  @Option(
      names = "--warning-headroom",
      paramLabel = "FRACTION",
      description = "The headroom under which a proved point is NEAR (default: ${DEFAULT-VALUE}).")
  double warningHeadroom = Judge.DEFAULT_WARNING_HEADROOM;

  @Override
  public Integer call() {
    if (!(warningHeadroom >= 0 && warningHeadroom <= 1)) {
      throw new InputException(
          "--warning-headroom is " + warningHeadroom + "; give a fraction of the rating, 0 to 1");
    }
    PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
    Bundle bundle = BundleFile.read(bundlePath);
    Consumer<InputException> report = e -> err.println(Printable.of("gridcert: " + e.getMessage()));
    try (EstimateFile file = EstimateFile.open(estimatesPath, times.timestamps(), report)) {
      CheckTotals tally = check(bundle, file);
      tally.print(bundle, file.badRows(), err);
      return tally.exitStatus(file.badRows());
    }
  }

  private CheckTotals check(Bundle bundle, EstimateFile file) {
    var tally = new CheckTotals();
    try (Rows rows =
            format.rows("device", "time", "state", "reason", "headroom", "dutyMva", "detail");
        EstimateFileChecker checker =
            new EstimateFileChecker(
                bundle, warningHeadroom, checked -> print(checked, rows, tally))) {
      checker.check(file);
    }
    return tally;
  }

  private static void print(JudgedEstimate checked, Rows rows, CheckTotals tally) {
    Judgement judgement = checked.judgement();
    rows.add(
        checked.estimate().device(),
        Instant.ofEpochMilli(checked.estimate().timeMs()),
        judgement.state(),
        judgement.reason().code(),
        judgement.headroom(),
        judgement.dutyMva(),
        checked.detail());
    tally.add(checked);
  }
}
