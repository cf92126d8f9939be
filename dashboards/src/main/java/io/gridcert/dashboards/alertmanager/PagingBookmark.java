package io.gridcert.dashboards.alertmanager;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.dashboards.background.Workers;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/**
 * How far consoles have got in telling one Alertmanager of cleared alarms. A console has no disk,
 * so Kafka keeps the time, as the metadata of a consumer group's offset. It has a worker of its
 * own, and so never delays an alarm.
 */
@Internal
public final class PagingBookmark implements Workers.Step {
  /** How far back a console looks when it finds no bookmark. */
  static final Duration LOOK_BACK = Duration.ofHours(1);

  /** Kafka drops offsets that are not written for a week. */
  private static final Duration REFRESH = Duration.ofHours(1);

  private static final long TIMEOUT_S = 10;

  private final KafkaSettings kafka;
  private final String group;
  private final TopicPartition alerts;
  private volatile @Nullable Instant found;
  private volatile @Nullable Instant wanted;
  private @Nullable Instant written;
  private long writtenAtMs;
  private @Nullable Admin admin;

  public PagingBookmark(KafkaSettings kafka, Receiver receiver) {
    this.kafka = kafka;
    byte[] address = receiver.toString().getBytes(StandardCharsets.UTF_8);
    group = kafka.topicPrefix() + "-console-" + UUID.nameUUIDFromBytes(address);
    alerts = new TopicPartition(kafka.topic(Topic.ALERTS), 0);
  }

  /** Where it stood at this console's start; null until Kafka has answered. */
  @Nullable Instant found() {
    return found;
  }

  void moveTo(@Nullable Instant pagedUntil) {
    wanted = pagedUntil;
  }

  @Override
  public void run() throws InterruptedException {
    try {
      Instant next = wanted;
      long nowMs = Moment.now().monotonicMs();
      if (found == null) {
        found = read();
      } else if (next != null
          && (!next.equals(written) || nowMs - writtenAtMs >= REFRESH.toMillis())) {
        admin()
            .alterConsumerGroupOffsets(
                group, Map.of(alerts, new OffsetAndMetadata(0, next.toString())))
            .all()
            .get(TIMEOUT_S, TimeUnit.SECONDS);
        written = next;
        writtenAtMs = nowMs;
      }
    } catch (ExecutionException | TimeoutException e) {
      throw failure(e);
    }
  }

  @Override
  public void release() {
    if (admin != null) {
      admin.close(Duration.ZERO);
      admin = null;
    }
  }

  private Instant read() throws InterruptedException, ExecutionException, TimeoutException {
    Instant none = Instant.now().minus(LOOK_BACK);
    try {
      OffsetAndMetadata stored =
          admin()
              .listConsumerGroupOffsets(group)
              .partitionsToOffsetAndMetadata()
              .get(TIMEOUT_S, TimeUnit.SECONDS)
              .get(alerts);
      return stored == null ? none : Instant.parse(stored.metadata());
    } catch (DateTimeParseException e) {
      // Resetting a group's offsets by hand empties their metadata.
      return none;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof GroupIdNotFoundException) {
        return none;
      }
      throw e;
    }
  }

  private Admin admin() {
    if (admin == null) {
      admin = kafka.newAdmin();
    }
    return admin;
  }

  private ServiceException failure(Exception e) {
    String action = "note which alarms Alertmanager has had, so a restart may repeat some";
    if (e.getCause() instanceof GroupAuthorizationException) {
      return new ServiceException(
          "cannot %s: ask Kafka's administrator for Read on the groups %s-console-*"
              .formatted(action, kafka.topicPrefix()));
    }
    return KafkaFailures.of(
        kafka,
        action,
        e instanceof TimeoutException ? new org.apache.kafka.common.errors.TimeoutException() : e);
  }
}
