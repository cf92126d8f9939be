package io.gridcert.app.monitor;

import io.gridcert.app.service.KafkaOptions;
import io.gridcert.core.text.Durations;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.stream.job.MonitorJob;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.HighAvailabilityOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The main class for {@code flink run}. It takes the flags of {@code monitor}; where checkpoints
 * go, and savepoints, are the cluster's business.
 */
@Command(
    name = "flink run -c io.gridcert.app.monitor.ClusterJob gridcert.jar",
    mixinStandardHelpOptions = true,
    sortOptions = false)
public final class ClusterJob {
  @Parameters(
      arity = "0..1",
      paramLabel = "BUNDLE",
      description = "The bundle to put in force. Default: the one in the certificates topic.")
  private @Nullable Path bundle;

  @Option(names = "--no-grid", description = KafkaPreparation.NO_GRID)
  private boolean noGrid;

  @Mixin final KafkaOptions kafkaOptions = new KafkaOptions();
  @Mixin final JobOptions jobOptions = new JobOptions();

  private ClusterJob() {}

  /** Fails by throwing: it may run inside the JobManager, which an exit would end. */
  public static void main(String[] args) throws Exception {
    var job = new ClusterJob();
    var line =
        new CommandLine(job)
            .setExpandAtFiles(false)
            .registerConverter(Duration.class, Durations::parse);
    if (!CommandLine.printHelpIfRequested(line.parseArgs(args))) {
      job.submit();
    }
  }

  /** A JobManager that takes over an application runs this again, beside the job it recovers. */
  private static boolean mayBeRecovering(ReadableConfig config) {
    return "embedded".equals(config.get(DeploymentOptions.TARGET))
        && !"NONE".equalsIgnoreCase(config.get(HighAvailabilityOptions.HA_MODE));
  }

  private void submit() throws Exception {
    jobOptions.validate();
    KafkaSettings kafka = kafkaOptions.settings();
    var preparation = KafkaPreparation.read(bundle, noGrid);
    var env =
        StreamExecutionEnvironment.getExecutionEnvironment(
            MonitorJob.configuration(jobOptions.checkpointInterval()));
    preparation.applyTo(
        kafka,
        jobOptions,
        !mayBeRecovering(env.getConfiguration()),
        warning -> System.err.println("Warning: " + warning));
    Integer parallelism = jobOptions.parallelism();
    if (parallelism != null) {
      env.setParallelism(parallelism);
    }
    MonitorJob.define(env, jobOptions.endpoints(kafka), jobOptions.settings());
    env.execute(MonitorJob.NAME);
  }
}
