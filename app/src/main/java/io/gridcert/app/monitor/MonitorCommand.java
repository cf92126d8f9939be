package io.gridcert.app.monitor;

import io.gridcert.app.service.DataDirectory;
import io.gridcert.app.service.KafkaOptions;
import io.gridcert.app.service.Lifetime;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.file.FileErrors;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.stream.embedded.EmbeddedJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code monitor} command. */
@Command(
    name = "monitor",
    sortOptions = false,
    description = {
      "Runs the stream job alone, against a Kafka, until Ctrl-C.",
      "It judges each estimate, and writes statuses, the grid's verdict and alerts."
          + " A start resumes from the newest checkpoint in --data-dir."
    })
public final class MonitorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(
      arity = "0..1",
      paramLabel = "BUNDLE",
      description = "The bundle to put in force. Default: the one in the certificates topic.")
  private @Nullable Path bundle;

  @Option(names = "--no-grid", description = KafkaPreparation.NO_GRID)
  private boolean noGrid;

  @Mixin final KafkaOptions kafkaOptions = new KafkaOptions();

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where checkpoints are kept. Default: ${DEFAULT-VALUE}.")
  private Path dataDir = Path.of(DataDirectory.DEFAULT);

  @Mixin final JobOptions jobOptions = new JobOptions();

  @Option(
      names = "--savepoint-on-exit",
      paramLabel = "DIR",
      description = "On Ctrl-C, take a savepoint under DIR and print its path.")
  private @Nullable Path savepointParent;

  @Option(
      names = "--from-savepoint",
      paramLabel = "DIR",
      description = "Start from this savepoint, and not from the newest checkpoint.")
  private @Nullable Path savepoint;

  private final AtomicReference<@Nullable ServiceException> savepointFailure =
      new AtomicReference<>();

  @Override
  public Integer call() {
    jobOptions.validate();
    KafkaSettings kafka = kafkaOptions.settings();
    if (savepoint != null) {
      EmbeddedJob.requireSavepoint(savepoint);
    }
    int status = Lifetime.run(lifetime -> start(kafka, lifetime));
    ServiceException failure = savepointFailure.get();
    if (failure != null) {
      throw failure;
    }
    return status;
  }

  private void start(KafkaSettings kafka, Lifetime lifetime) {
    var preparation = KafkaPreparation.read(bundle, noGrid);
    Path parent = savepointParent;
    if (parent != null) {
      try {
        Files.createDirectories(parent);
      } catch (IOException e) {
        throw FileErrors.writing(parent, e);
      }
    }
    DataDirectory data = lifetime.own(DataDirectory.open(dataDir, "job"));
    lifetime.spawn("disk", data::watchSpace);
    preparation.applyTo(
        kafka,
        jobOptions,
        true,
        warning -> spec.commandLine().getErr().println("Warning: " + warning));
    EmbeddedJob job = lifetime.own(jobOptions.start(kafka, data.path(), savepoint));
    lifetime.watch("the stream job", job.ended());
    if (parent != null) {
      lifetime.own(() -> takeSavepoint(job, parent));
    }
    spec.commandLine()
        .getErr()
        .println("Monitoring " + kafka.topic(Topic.ESTIMATES) + " at " + kafka.bootstrap());
  }

  private void takeSavepoint(EmbeddedJob job, Path parent) {
    try {
      spec.commandLine().getOut().println(job.savepoint(parent));
    } catch (ServiceException e) {
      savepointFailure.set(e);
    }
  }
}
