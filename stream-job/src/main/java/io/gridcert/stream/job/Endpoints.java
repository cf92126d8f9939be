package io.gridcert.stream.job;

import io.gridcert.messaging.message.Message;
import io.gridcert.stream.alarm.AlertHistory;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.BundleFeed;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;

/**
 * Everything that the job reads and writes.
 *
 * @param estimatesName the origin that rejections give
 * @param estimatesUid changes only when the log is made anew, so that a restore never applies old
 *     offsets to a new log
 * @param messages takes statuses, verdicts, rejections and modes
 * @param alertsUid does the same for transactions
 * @param history what {@code alerts} was given before this start
 */
public record Endpoints(
    Source<Arrival, ?, ?> estimates,
    String estimatesName,
    String estimatesUid,
    BundleFeed bundles,
    Sink<Message> messages,
    Sink<Message> alerts,
    String alertsUid,
    AlertHistory history) {}
