package io.gridcert.messaging.kafka;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Writes to one topic for a command that must lose nothing: it waits when Kafka is slow, and throws
 * once a record has failed. For one thread.
 */
public final class TopicWriter implements AutoCloseable {
  private static final Map<String, String> PATIENCE =
      Map.of(
          ProducerConfig.MAX_BLOCK_MS_CONFIG, "30000",
          ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "15000",
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "45000");

  private final KafkaSettings kafka;
  private final String topic;
  private final @Nullable Integer partition;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
  private @Nullable Producer<byte[], byte[]> producer;
  private long sent;

  private TopicWriter(KafkaSettings kafka, Topic topic, @Nullable Integer partition) {
    this.kafka = kafka;
    this.topic = kafka.topic(topic);
    this.partition = partition;
  }

  /** Keeps the records of each key in order. */
  public static TopicWriter byKey(KafkaSettings kafka, Topic topic) {
    return new TopicWriter(kafka, topic, null);
  }

  /** Keeps all records in order, however many partitions the topic was given. */
  public static TopicWriter inOrder(KafkaSettings kafka, Topic topic) {
    return new TopicWriter(kafka, topic, 0);
  }

  /** Connects now, so that the first record is not late. */
  public void connect() {
    attempt(() -> producer().partitionsFor(topic));
  }

  /** Sends a record, or a tombstone if the value is null. */
  public void send(@Nullable String key, byte @Nullable [] value) {
    var record =
        new ProducerRecord<>(
            topic, partition, key == null ? null : key.getBytes(StandardCharsets.UTF_8), value);
    attempt(
        () -> {
          var unused = producer().send(record, (stored, e) -> failure.compareAndSet(null, e));
        });
    sent++;
  }

  /** Returns once Kafka has stored all that was sent. */
  public void flush() {
    if (producer != null) {
      attempt(producer::flush);
    }
  }

  public long sent() {
    return sent;
  }

  /** Does not wait: flush first. */
  @Override
  public void close() {
    if (producer != null) {
      producer.close(Duration.ZERO);
    }
  }

  private Producer<byte[], byte[]> producer() {
    if (producer == null) {
      producer = kafka.newProducer(PATIENCE);
    }
    return producer;
  }

  private void attempt(Runnable call) {
    try {
      call.run();
    } catch (KafkaException e) {
      failure.compareAndSet(null, e);
    }
    Exception first = failure.get();
    if (first != null) {
      throw KafkaFailures.of(kafka, "write to " + topic, first);
    }
  }
}
