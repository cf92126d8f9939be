package io.gridcert.stream.embedded;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.JobID;
import org.apache.flink.runtime.checkpoint.CheckpointStatsHistory;
import org.apache.flink.runtime.checkpoint.CheckpointStatsSnapshot;
import org.apache.flink.runtime.checkpoint.CompletedCheckpointStats;
import org.apache.flink.runtime.checkpoint.FailedCheckpointStats;
import org.apache.flink.runtime.executiongraph.AccessExecutionGraph;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the restarts and failed checkpoints that Flink rides out, since no web page shows them. */
final class JobFailureLog {
  private static final Logger LOG = LoggerFactory.getLogger(JobFailureLog.class);
  private static final Executor LATER =
      CompletableFuture.delayedExecutor(3, TimeUnit.SECONDS, Runnable::run);

  private final MiniCluster cluster;
  private final JobID id;
  private long lastFailureMs;
  private boolean checkpointsFail;

  JobFailureLog(MiniCluster cluster, JobID id) {
    this.cluster = cluster;
    this.id = id;
  }

  void watchUntil(CompletableFuture<?> ended) {
    if (!ended.isDone() && cluster.isRunning()) {
      var unused =
          CompletableFuture.completedFuture(id)
              .thenComposeAsync(cluster::getExecutionGraph, LATER)
              .thenAccept(this::inspect)
              .whenComplete((done, failure) -> watchUntil(ended));
    }
  }

  private void inspect(AccessExecutionGraph graph) {
    ErrorInfo failure = graph.getFailureInfo();
    if (failure != null && failure.getTimestamp() != lastFailureMs) {
      lastFailureMs = failure.getTimestamp();
      LOG.warn(
          "The stream job failed, and restarts: {}", EmbeddedJob.rootCause(failure.getException()));
    }
    CheckpointStatsSnapshot checkpoints = graph.getCheckpointStatsSnapshot();
    if (checkpoints != null && !graph.getState().isTerminalState()) {
      inspect(checkpoints.getHistory());
    }
  }

  private void inspect(CheckpointStatsHistory history) {
    FailedCheckpointStats failed = history.getLatestFailedCheckpoint();
    CompletedCheckpointStats completed = history.getLatestCompletedCheckpoint();
    boolean failing =
        failed != null
            && (completed == null || completed.getCheckpointId() < failed.getCheckpointId());
    if (failed != null && failing && !checkpointsFail) {
      LOG.warn(
          "A checkpoint failed; the job runs on, and tries again: {}", failed.getFailureMessage());
    }
    checkpointsFail = failing;
  }
}
