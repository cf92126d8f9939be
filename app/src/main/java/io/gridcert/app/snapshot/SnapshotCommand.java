package io.gridcert.app.snapshot;

import io.gridcert.app.cli.ExitStatus;
import io.gridcert.app.service.KafkaOptions;
import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.FileErrors;
import io.gridcert.core.snapshot.SnapshotFault;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.snapshot.SnapshotFile;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.snapshots.SnapshotPublisher;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code snapshot} command. */
@Internal
@Command(
    name = "snapshot",
    sortOptions = false,
    description = {
      "Publishes a solved case. The job takes the grid's topology, loads and dispatch from it.",
      "A case that is not solved is published as such, and the exit status is 1."
    })
public final class SnapshotCommand implements Callable<Integer> {
  /** An older file was more likely copied than just exported, which is worth a word. */
  private static final Duration NOTEWORTHY_AGE = Duration.ofMinutes(1);

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = "A RAW, RAWX or MATPOWER case.", arity = "0..1")
  @Nullable Path file;

  @Option(
      names = "--time",
      paramLabel = "TIME",
      description =
          "When the grid was in this state: now, or such as 2026-03-01T12:00:00Z. Default: when the file was last written.")
  @Nullable String time;

  @Option(
      names = "--solve",
      description = "Solve its power flow first, as for a case that was edited by hand.")
  boolean solve;

  @Option(
      names = "--reactive-limits",
      description = "With --solve: keep the units within their reactive limits.")
  boolean reactiveLimits;

  @Option(
      names = "--withdraw",
      description = "Leave no snapshot in force. The job goes back to the grid file's network.")
  boolean withdraw;

  @Mixin final KafkaOptions kafkaOptions = new KafkaOptions();

  @Override
  public Integer call() {
    if (withdraw == (file != null)) {
      throw new InputException("give either a file or --withdraw");
    }
    if (reactiveLimits && !solve) {
      throw new InputException(
          "--reactive-limits is for --solve; a solved case keeps its own voltages");
    }
    KafkaSettings kafka = kafkaOptions.settings();
    PrintWriter err = spec.commandLine().getErr();
    if (file == null) {
      SnapshotPublisher.withdraw(kafka);
      err.println("No snapshot is in force on " + kafka.topic(Topic.SNAPSHOTS) + ".");
      return ExitStatus.GOOD;
    }
    Instant at = timeOf(file);
    SolvedCase snapshot =
        solve
            ? SnapshotFile.solve(file, at.toEpochMilli(), reactiveLimits)
            : SnapshotFile.read(file, at.toEpochMilli());
    SnapshotPublisher.publish(kafka, snapshot);
    err.println(announcement(snapshot));
    if (time == null && at.plus(NOTEWORTHY_AGE).isBefore(Instant.now())) {
      err.println(
          "note: its time is the file's, which the job may find too old. If the grid is in this state now, give --time now.");
    }
    return snapshot.fault() == null ? ExitStatus.GOOD : ExitStatus.NOT_CERTIFIED;
  }

  /** A line on a snapshot that has been published. */
  static String announcement(SolvedCase snapshot) {
    SnapshotFault fault = snapshot.fault();
    return Printable.of(
        fault != null
            ? "warning: snapshot %s makes the finding UNKNOWN. %s"
                .formatted(snapshot.name(), fault.detail())
            : "Snapshot %s, of %s, is published. Buses: %d. Running units: %d. Open branches: %d."
                .formatted(
                    snapshot.name(),
                    Instant.ofEpochMilli(snapshot.timeMs()),
                    snapshot.network().buses().size(),
                    snapshot.units().stream().filter(SolvedCase.SolvedUnit::running).count(),
                    snapshot.network().openBranches().size() + snapshot.deadBranches().size()));
  }

  private Instant timeOf(Path path) {
    try {
      if (time == null) {
        return Files.getLastModifiedTime(path).toInstant();
      }
      Instant given =
          time.equalsIgnoreCase("now") ? Instant.now() : OffsetDateTime.parse(time).toInstant();
      return Instant.ofEpochMilli(given.toEpochMilli());
    } catch (IOException e) {
      throw FileErrors.reading(path, e);
    } catch (DateTimeParseException | ArithmeticException e) {
      throw new InputException(
          "--time is "
              + Printable.quoted(String.valueOf(time))
              + "; give now, or a time with its zone, such as 2026-03-01T12:00:00Z",
          e);
    }
  }
}
