package io.gridcert.stream.kafka;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether another job writes to the same topics, by its verdicts. Each of two jobs would
 * clear the other's alarms. A lock would outlive a crash, and verdicts do not.
 */
@Internal
public final class RivalJob implements AutoCloseable {
  /** The header of a verdict's record that holds its job's id. */
  static final String HEADER = "gridcert-job";

  /** A job that runs sends three verdicts in this time. */
  private static final Duration SILENCE = Duration.ofSeconds(3);

  /** Longer than the burst in which a dead job's last verdicts can arrive. */
  private static final Duration KEEPS_COMING = Duration.ofSeconds(2);

  /** Far more than the clocks may differ by. */
  private static final Duration LONG_AGO = Duration.ofSeconds(30);

  private static final Duration POLL = Duration.ofMillis(100);

  private final TopicTail verdicts;
  private final Predicate<@Nullable String> isRival;
  private int sightings;
  private long firstNanos;
  private long lastNanos;

  /** The id is null for a job of release 0.1.0. */
  RivalJob(KafkaSettings kafka, Predicate<@Nullable String> isRival) {
    verdicts = TopicTail.fromEnd(kafka, Topic.GRID);
    this.isRival = isRival;
  }

  /** An id that sorts after those of the jobs that were started earlier. */
  static String newId() {
    return String.format(Locale.ROOT, "%015d-%s", System.currentTimeMillis(), UUID.randomUUID());
  }

  /**
   * Returns once the grid topic has fallen silent, and at once if it has long been.
   *
   * @throws ServiceException if verdicts keep coming
   */
  public static void refuse(KafkaSettings kafka) {
    if (!hasRecentVerdict(kafka)) {
      return;
    }
    try (var rival = new RivalJob(kafka, any -> true)) {
      long giveUpNanos = System.nanoTime() + LONG_AGO.toNanos();
      long listeningNanos = System.nanoTime();
      boolean listening = false;
      while (!listening || rival.sightings > 0 || since(listeningNanos) < SILENCE.toNanos()) {
        if (rival.poll(POLL)) {
          throw refusal(kafka);
        }
        if (!listening && System.nanoTime() - giveUpNanos > 0) {
          throw KafkaFailures.of(
              kafka,
              "read " + kafka.topic(Topic.GRID),
              new org.apache.kafka.common.errors.TimeoutException());
        }
        if (!listening && rival.verdicts.caughtUp()) {
          listening = true;
          listeningNanos = System.nanoTime();
        }
      }
    }
  }

  static ServiceException refusal(KafkaSettings kafka) {
    return new ServiceException(
        "another job is writing verdicts to %s; stop it first, or give this grid its own --topic-prefix"
            .formatted(kafka.topic(Topic.GRID)));
  }

  /** Reads on, and tells whether a rival's verdicts keep coming. */
  boolean poll(Duration timeout) {
    boolean seen = false;
    for (ConsumerRecord<byte[], byte[]> record : verdicts.poll(timeout)) {
      Header id = record.headers().lastHeader(HEADER);
      seen |=
          isRival.test(
              id == null || id.value() == null
                  ? null
                  : new String(id.value(), StandardCharsets.UTF_8));
    }
    if (since(lastNanos) > 2 * SILENCE.toNanos()) {
      sightings = 0;
    }
    if (seen) {
      lastNanos = System.nanoTime();
      firstNanos = sightings++ == 0 ? lastNanos : firstNanos;
    }
    return sightings > 2 && lastNanos - firstNanos > KEEPS_COMING.toNanos();
  }

  @Override
  public void close() {
    verdicts.close();
  }

  private static boolean hasRecentVerdict(KafkaSettings kafka) {
    var partition = new TopicPartition(kafka.topic(Topic.GRID), 0);
    long fromMs = System.currentTimeMillis() - LONG_AGO.toMillis();
    var consumer = kafka.newConsumer(Map.of());
    try {
      return consumer.offsetsForTimes(Map.of(partition, fromMs)).get(partition) != null;
    } catch (KafkaException e) {
      throw KafkaFailures.of(kafka, "read " + partition.topic(), e);
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }

  private static long since(long nanos) {
    return System.nanoTime() - nanos;
  }
}
