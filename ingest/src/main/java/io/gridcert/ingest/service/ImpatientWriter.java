package io.gridcert.ingest.service;

import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topics;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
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

  private final RecordKind kind;
  private final KafkaSettings kafka;
  private final String topic;
  private final MeterRegistry registry;
  private final Consumer<String> warnings;
  private final Producer<byte[], byte[]> producer;
  private final AtomicBoolean failing = new AtomicBoolean();
  private volatile @Nullable Exception lastFailure;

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
