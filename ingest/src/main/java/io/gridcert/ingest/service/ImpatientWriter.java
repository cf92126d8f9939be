package io.gridcert.ingest.service;

import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.errors.ApiException;
import org.jspecify.annotations.Nullable;

/** Writes to one topic. It outlives an outage of Kafka, and counts what that costs. */
final class ImpatientWriter {
  /** A small buffer, so that a backlog waits in the outbox, which keeps the newest. */
  private static final Map<String, String> IMPATIENCE =
      Map.of(
          ProducerConfig.BUFFER_MEMORY_CONFIG, "2097152",
          ProducerConfig.MAX_BLOCK_MS_CONFIG, "5000",
          ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "10000",
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "20000");

  private static final Duration CHECK_PERIOD = Duration.ofSeconds(1);

  private final RecordKind kind;
  private final KafkaSettings kafka;
  private final String topic;
  private final MeterRegistry registry;
  private final Consumer<String> warnings;
  private final AtomicBoolean failing = new AtomicBoolean();
  private volatile Producer<byte[], byte[]> producer;
  private volatile @Nullable Exception lastFailure;
  private long checkedNanos = System.nanoTime();

  /** Creates the topic if it is missing. Throws a ServiceException if Kafka cannot be reached. */
  ImpatientWriter(
      RecordKind kind, KafkaSettings kafka, MeterRegistry registry, Consumer<String> warnings) {
    Topics.ensure(kafka, kind.topic);
    this.kind = kind;
    this.kafka = kafka;
    this.topic = kafka.topic(kind.topic);
    this.registry = registry;
    this.warnings = warnings;
    this.producer = kafka.newProducer(IMPATIENCE);
  }

  void send(String device, String source, byte[] json) {
    var record = new ProducerRecord<>(topic, device.getBytes(StandardCharsets.UTF_8), json);
    try {
      if (System.nanoTime() - checkedNanos > CHECK_PERIOD.toNanos()) {
        renewIfBlindToPartitions();
        checkedNanos = System.nanoTime();
      }
      var unused = producer.send(record, (stored, failure) -> sent(source, failure));
    } catch (KafkaException e) {
      throw KafkaFailures.of(kafka, "write to " + topic, e);
    }
  }

  /** Throws a ServiceException if any record was not stored. */
  void flush() {
    producer.flush();
    Exception failure = lastFailure;
    if (failure != null) {
      throw KafkaFailures.of(kafka, "write all " + kind.plural + " to " + topic, failure);
    }
  }

  void close() {
    failing.set(true);
    producer.close(Duration.ZERO);
  }

  /**
   * A topic that is made anew starts its leader epochs again. For a partition that is added to it
   * later, a producer still holds the old topic's epoch, and ignores the partition as outdated. If
   * that leaves a gap in the numbers, keys go to a partition that the producer will never reach.
   */
  private void renewIfBlindToPartitions() {
    List<PartitionInfo> known;
    try {
      known = producer.partitionsFor(topic);
    } catch (ApiException e) {
      // The send fails in the same way, and is counted.
      return;
    }
    if (known.stream().anyMatch(each -> each.partition() >= known.size())) {
      producer.close(CHECK_PERIOD);
      producer = kafka.newProducer(IMPATIENCE);
    }
  }

  private void sent(String source, @Nullable Exception failure) {
    if (failure == null) {
      failing.set(false);
      return;
    }
    lastFailure = failure;
    kind.drops(registry, source).increment();
    if (!failing.getAndSet(true)) {
      warnings.accept(
          KafkaFailures.of(kafka, "write to " + topic, failure).getMessage()
              + " (dropping the oldest "
              + kind.plural
              + ")");
    }
  }
}
