package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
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

/** Writes to the estimates topic. It outlives an outage of Kafka, and counts what that costs. */
public final class KafkaSink implements Sink {
  /** A small buffer, so that a backlog waits in the outbox, which keeps the newest. */
  private static final Map<String, String> IMPATIENCE =
      Map.of(
          ProducerConfig.BUFFER_MEMORY_CONFIG, "2097152",
          ProducerConfig.MAX_BLOCK_MS_CONFIG, "5000",
          ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, "10000",
          ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, "20000");

  private final KafkaSettings kafka;
  private final String topic;
  private final MeterRegistry registry;
  private final Consumer<String> warnings;
  private final Producer<byte[], byte[]> producer;
  private final AtomicBoolean failing = new AtomicBoolean();
  private volatile @Nullable Exception lastFailure;

  /** Creates the topic if it is missing. Throws a ServiceException if Kafka cannot be reached. */
  public KafkaSink(KafkaSettings kafka, MeterRegistry registry, Consumer<String> warnings) {
    Topics.ensure(kafka, Topic.ESTIMATES);
    this.kafka = kafka;
    this.topic = kafka.topic(Topic.ESTIMATES);
    this.registry = registry;
    this.warnings = warnings;
    this.producer = kafka.newProducer(IMPATIENCE);
  }

  @Override
  public void accept(Estimate estimate) {
    byte[] key = estimate.device().getBytes(StandardCharsets.UTF_8);
    var record = new ProducerRecord<>(topic, key, EstimateCodec.encode(estimate));
    try {
      var unused = producer.send(record, (stored, failure) -> sent(estimate.source(), failure));
    } catch (KafkaException e) {
      throw KafkaFailures.of(kafka, "write to " + topic, e);
    }
  }

  /** Throws a ServiceException if any estimate was not stored. */
  @Override
  public void flush() {
    producer.flush();
    Exception failure = lastFailure;
    if (failure != null) {
      throw KafkaFailures.of(kafka, "write every estimate to " + topic, failure);
    }
  }

  @Override
  public void close() {
    failing.set(true);
    producer.close(Duration.ZERO);
  }

  private void sent(String source, @Nullable Exception failure) {
    if (failure == null) {
      failing.set(false);
      return;
    }
    lastFailure = failure;
    EstimateOutbox.drops(registry, source).increment();
    if (!failing.getAndSet(true)) {
      warnings.accept(
          KafkaFailures.of(kafka, "write to " + topic, failure).getMessage()
              + " (dropping the oldest estimates)");
    }
  }
}
