package io.gridcert.verification.soak;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.cli.Failures;
import io.gridcert.app.service.Lifetime;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code soak} command. */
@Command(
    name = "soak",
    description =
        "Kills the job, the broker, ingest and the console at random, cuts and stalls their links,"
            + " and counts what went wrong. The exit status is 0 only if nothing did.")
public final class SoakCommand implements Callable<Integer> {
  private static final int MOST_SHOWN = 30;

  @Spec CommandSpec spec = CommandSpec.create();

  @Option(names = "--faults", description = "Default: ${DEFAULT-VALUE}.")
  int faults = 50;

  @Option(names = "--devices", description = "At 10 estimates a second. Default: ${DEFAULT-VALUE}.")
  int devices = 50;

  @Option(names = "--seed", description = "Picks the faults. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--folder", description = "Where to make the folder for logs and data.")
  @Nullable Path parent;

  private volatile boolean passed;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Path folder =
        Files.createTempDirectory(
            parent == null ? Path.of(System.getProperty("java.io.tmpdir")) : parent,
            "gridcert-soak-");
    err.println("Logs and data: " + folder);
    try {
      if (faults < 1 || devices < 4) {
        throw new InputException("a soak needs at least 1 fault and 4 devices");
      }
      Lifetime.run(
          lifetime -> {
            var soak = new SoakRounds(lifetime, folder.toAbsolutePath(), devices, seed, err);
            passed = report(soak, soak.run(faults));
            lifetime.stop();
          });
    } catch (InputException | ServiceException e) {
      return Failures.report(e, err);
    }
    return passed ? ExitStatus.GOOD : ExitStatus.NOT_CERTIFIED;
  }

  private boolean report(SoakRounds soak, SoakEvidence evidence) {
    SoakFindings findings = SoakChecker.check(evidence, SoakRounds.DETECTION.toMillis());
    row("faults", faults);
    row("excursions", evidence.excursions().size());
    row("excursions that reached Kafka", findings.alarmsDue());
    row("alerts checked", evidence.alerts().size());
    row("greens checked", evidence.greens().size());
    row("detection time, s", SoakRounds.DETECTION.toSeconds());
    row("slowest recovery, s", Math.round(soak.slowestRecoveryMs() / 1000.0));
    row("parts that exited themselves", soak.ownExits());
    row("false greens", findings.falseGreens().size());
    row("lost alarms", findings.lostAlarms().size());
    row("alarms under two ids", findings.alarmsUnderTwoIds().size());
    row("ids shared by two alarms", findings.sharedIds().size());
    row("alarms with no cause", findings.falseAlarms().size());
    findings.all().stream().limit(MOST_SHOWN).forEach(spec.commandLine().getOut()::println);
    if (findings.alarmsDue() == 0) {
      spec.commandLine().getOut().println("No alarm was due, so this run shows nothing of alarms.");
    }
    return findings.all().isEmpty() && findings.alarmsDue() > 0;
  }

  private void row(String name, long value) {
    spec.commandLine().getOut().printf("%-30s %8d%n", name, value);
  }
}
