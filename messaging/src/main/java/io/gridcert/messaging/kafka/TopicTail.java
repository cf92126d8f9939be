package io.gridcert.messaging.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * Reads a whole topic from its first record on, in no consumer group. While the topic or the broker
 * is missing it reads nothing. For one thread; an interrupt ends a poll with Kafka's {@link
 * InterruptException}.
 */
public final class TopicTail implements AutoCloseable {
  private final KafkaSettings kafka;
  private final String topic;
  private final Consumer<byte[], byte[]> consumer;
  private List<TopicPartition> partitions = List.of();

  public TopicTail(KafkaSettings kafka, Topic topic) {
    this(kafka, topic, "earliest");
  }

  /** Skips what the topic holds at the first poll. */
  public static TopicTail fromEnd(KafkaSettings kafka, Topic topic) {
    return new TopicTail(kafka, topic, "latest");
  }

  private TopicTail(KafkaSettings kafka, Topic topic, String start) {
    this.kafka = kafka;
    this.topic = kafka.topic(topic);
    // A group in the user's properties would bring its stored offsets along.
    consumer =
        kafka
            .without(ConsumerConfig.GROUP_ID_CONFIG)
            .without(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG)
            .newConsumer(Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, start));
  }

  /** The next records, which may be none. */
  public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
    try {
      if (partitions.isEmpty() && !assign(timeout)) {
        Thread.sleep(Math.min(timeout.toMillis(), 100));
        return ConsumerRecords.empty();
      }
      return consumer.poll(timeout);
    } catch (TimeoutException e) {
      return ConsumerRecords.empty();
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    } catch (InterruptException e) {
      throw e;
    } catch (KafkaException e) {
      throw KafkaFailures.of(kafka, "read " + topic, e);
    }
  }

  /** Whether all was read that the topic held when the broker last answered. */
  public boolean caughtUp() {
    return !partitions.isEmpty()
        && partitions.stream().allMatch(p -> consumer.currentLag(p).orElse(1) <= 0);
  }

  @Override
  public void close() {
    // A consumer will not close on a thread that was interrupted.
    boolean interrupted = Thread.interrupted();
    try {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean assign(Duration timeout) {
    // Each call starts its question anew, so it needs time for a whole round trip.
    partitions =
        consumer.partitionsFor(topic, timeout.plusSeconds(2)).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    if (partitions.isEmpty()) {
      return false;
    }
    consumer.assign(partitions);
    return true;
  }
}
