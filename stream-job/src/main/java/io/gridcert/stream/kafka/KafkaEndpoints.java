package io.gridcert.stream.kafka;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Message;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.job.Endpoints;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaSinkBuilder;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Connects the job to the topics, which must exist. */
public final class KafkaEndpoints {
  /** Longer than any checkpoint interval, and under a broker's default maximum of 15 minutes. */
  public static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(1);

  private KafkaEndpoints() {}

  /**
   * With {@code exactlyOnce}, alerts are written in transactions. Nothing else is: a status that
   * waited for a checkpoint would be stale when it appeared.
   */
  public static Endpoints of(KafkaSettings kafka, boolean exactlyOnce) {
    return new Endpoints(
        estimates(kafka),
        kafka.topic(Topic.ESTIMATES),
        "estimates-" + topicId(kafka, kafka.topic(Topic.ESTIMATES)),
        keeps -> new KafkaBundleFeed(kafka, keeps),
        sink(kafka).build(),
        exactlyOnce ? transactional(kafka).build() : sink(kafka).build(),
        exactlyOnce ? "alerts-" + topicId(kafka, kafka.topic(Topic.ALERTS)) : "alerts",
        new KafkaAlertHistory(kafka));
  }

  private static KafkaSource<Arrival> estimates(KafkaSettings kafka) {
    Properties properties = kafka.consumerProperties();
    properties.putIfAbsent(ConsumerConfig.GROUP_ID_CONFIG, kafka.topicPrefix() + "-monitor");
    properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "2000");
    return KafkaSource.<Arrival>builder()
        .setProperties(properties)
        .setTopics(kafka.topic(Topic.ESTIMATES))
        .setClientIdPrefix(kafka.topicPrefix() + "-monitor")
        .setStartingOffsets(OffsetsInitializer.earliest())
        .setDeserializer(new EstimateDeserializationSchema())
        .build();
  }

  private static KafkaSinkBuilder<Message> sink(KafkaSettings kafka) {
    return KafkaSink.<Message>builder()
        .setKafkaProducerConfig(kafka.producerProperties())
        .setRecordSerializer(new MessageSerializationSchema(kafka))
        .setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE);
  }

  private static KafkaSinkBuilder<Message> transactional(KafkaSettings kafka) {
    String timeout = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
    return sink(kafka)
        .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
        .setTransactionalIdPrefix(kafka.topic(Topic.ALERTS))
        .setProperty(
            timeout,
            kafka.config().getOrDefault(timeout, Long.toString(TRANSACTION_TIMEOUT.toMillis())));
  }

  private static String topicId(KafkaSettings kafka, String topic) {
    Admin admin = kafka.newAdmin();
    try {
      var descriptions = admin.describeTopics(List.of(topic)).allTopicNames().get();
      return String.valueOf(Objects.requireNonNull(descriptions.get(topic)).topicId());
    } catch (ExecutionException e) {
      throw KafkaFailures.of(kafka, "use the topic " + topic, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("stopped while waiting for Kafka", e);
    } finally {
      admin.close(Duration.ZERO);
    }
  }
}
