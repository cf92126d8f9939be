package io.gridcert.stream.job;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Message;
import io.gridcert.stream.alarm.AlertHistory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.BundleFeed;
import java.time.Duration;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the job reads and writes.
 *
 * @param estimatesName the origin that rejections give
 * @param estimatesUid changes only when the log is made anew, so that a restore never applies old
 *     offsets to a new log
 * @param messages takes statuses, verdicts, rejections and modes
 * @param alertsUid does the same for transactions
 * @param history what {@code alerts} was given before this start
 * @param alertHoldLimit how long an alert may wait in a transaction; null if there are none
 * @param samples null for a job that looks for no oscillations
 * @param snapshots null for a job that takes none
 */
public record Endpoints(
    Source<Arrival, ?, ?> estimates,
    String estimatesName,
    String estimatesUid,
    BundleFeed bundles,
    Sink<Message> messages,
    Sink<Message> alerts,
    String alertsUid,
    AlertHistory history,
    TopicGuard guard,
    @Nullable Duration alertHoldLimit,
    @Internal @Nullable SampleSource samples,
    @Internal @Nullable SnapshotEndpoints snapshots) {

  /** With nothing that looks after the topics, and no limit on a transaction. */
  public Endpoints(
      Source<Arrival, ?, ?> estimates,
      String estimatesName,
      String estimatesUid,
      BundleFeed bundles,
      Sink<Message> messages,
      Sink<Message> alerts,
      String alertsUid,
      AlertHistory history) {
    this(
        estimates,
        estimatesName,
        estimatesUid,
        bundles,
        messages,
        alerts,
        alertsUid,
        history,
        TopicGuard.NONE,
        null,
        null,
        null);
  }
}
