package io.gridcert.stream.embedded;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.gridcert.core.failure.Causes;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.job.Endpoints;
import io.gridcert.stream.job.MonitorJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobgraph.SavepointRestoreSettings;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The job, on a Flink cluster of its own in this process. */
public final class EmbeddedJob implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedJob.class);
  private static final long LAST_CHECKPOINT_WITHIN_S = 2;
  private static final long SAVEPOINT_WITHIN_S = 25;
  private static final long STOP_WITHIN_S = 10;

  private final MiniCluster cluster;
  private final JobID id;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();

  private EmbeddedJob(MiniCluster cluster, JobID id) {
    this.cluster = cluster;
    this.id = id;
    new JobFailureLog(cluster, id).watchUntil(ended);
    var unused =
        cluster
            .requestJobResult(id)
            .whenComplete(
                (result, failure) -> {
                  Throwable cause =
                      failure != null ? failure : result.getSerializedThrowable().orElse(null);
                  if (cause == null) {
                    ended.complete(null);
                  } else {
                    ended.completeExceptionally(cause);
                  }
                });
  }

  /** Returns once Flink has accepted the job. */
  public static EmbeddedJob start(Endpoints ends, MonitorSettings settings, Launch launch) {
    Path directory = launch.directory().toAbsolutePath();
    MiniCluster cluster = null;
    try {
      JobGraph graph =
          graph(ends, settings, launch, new CheckpointFolder(directory.resolve("checkpoints")));
      cluster = LocalCluster.create(launch.parallelism(), emptied(directory.resolve("tmp")));
      cluster.start();
      cluster.submitJob(graph).get();
      return new EmbeddedJob(cluster, graph.getJobID());
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      if (cluster != null) {
        settle(cluster.closeAsync(), STOP_WITHIN_S);
      }
      throw new ServiceException("the stream job cannot start: " + rootCause(e), e);
    }
  }

  /** Throws {@link InputException} unless the path holds a whole savepoint. */
  public static void requireSavepoint(Path path) {
    var unused = CheckpointFolder.savepoint(path);
  }

  /** Completes when the job ends. A job that fails is restarted, and so does not end. */
  public CompletionStage<Void> ended() {
    return ended;
  }

  /** Takes a savepoint in a new folder under {@code parent}, and returns it. The job runs on. */
  public Path savepoint(Path parent) {
    String target = CheckpointFolder.flinkPath(parent.toAbsolutePath());
    try {
      String taken =
          cluster
              .triggerSavepoint(id, target, false, SavepointFormatType.CANONICAL)
              .get(SAVEPOINT_WITHIN_S, SECONDS);
      return parent.resolve(taken.substring(taken.lastIndexOf('/') + 1));
    } catch (ExecutionException | TimeoutException e) {
      throw new ServiceException("no savepoint was taken in " + parent + ": " + rootCause(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("stopped before the savepoint was taken", e);
    }
  }

  /** Takes a last checkpoint if it can, so that the next start repeats nothing. */
  @Override
  public void close() {
    if (cluster.isRunning()) {
      if (!ended.isDone()) {
        settle(cluster.triggerCheckpoint(id), LAST_CHECKPOINT_WITHIN_S);
        settle(cluster.cancelJob(id).thenCompose(acknowledged -> ended), STOP_WITHIN_S);
      }
      settle(cluster.closeAsync(), STOP_WITHIN_S);
    }
  }

  private static JobGraph graph(
      Endpoints ends, MonitorSettings settings, Launch launch, CheckpointFolder folder)
      throws IOException {
    Optional<Path> savepoint =
        Optional.ofNullable(launch.savepoint()).map(CheckpointFolder::savepoint);
    Optional<Path> newest = folder.newest();
    Path run = folder.beginRun(Stream.concat(savepoint.stream(), newest.stream()).toList());
    Configuration config =
        MonitorJob.configuration(launch.checkpointInterval())
            .set(CoreOptions.DEFAULT_PARALLELISM, launch.parallelism())
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, CheckpointFolder.flinkPath(run))
            .set(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, false)
            .set(CheckpointingOptions.FS_SMALL_FILE_THRESHOLD, MemorySize.ofMebiBytes(1))
            .set(
                CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
                ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    var env = new StreamExecutionEnvironment(config);
    MonitorJob.define(env, ends, settings);
    JobGraph graph = env.getStreamGraph().getJobGraph();
    Optional<Path> origin = savepoint.or(() -> newest);
    if (origin.isPresent()) {
      LOG.info("Restoring the job from {}", origin.get());
      // State that no operator claims is that of a Kafka log which has since been made anew.
      graph.setSavepointRestoreSettings(
          SavepointRestoreSettings.forPath(CheckpointFolder.flinkPath(origin.get()), true));
    }
    return graph;
  }

  /** A killed run leaves its temporary files behind. */
  private static Path emptied(Path folder) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
    return Files.createDirectories(folder);
  }

  private static void settle(CompletableFuture<?> step, long seconds) {
    try {
      step.get(seconds, SECONDS);
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("A step of the shutdown did not finish", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  static String rootCause(Throwable failure) {
    Throwable root = Causes.root(failure);
    return root.getMessage() == null ? root.toString() : root.getMessage();
  }
}
