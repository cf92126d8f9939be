package io.gridcert.dashboards.feed;

import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads topics whose past is of no use, from their end on. For one thread. */
final class LiveTail {
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(10);

  private final KafkaSettings kafka;
  private final List<String> topics;
  private final Consumer<byte[], byte[]> consumer;

  LiveTail(KafkaSettings kafka, Topic... topics) {
    this.kafka = kafka;
    this.topics = List.of(topics).stream().map(kafka::topic).toList();
    this.consumer =
        kafka.newConsumer(
            Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest",
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "5000",
                // Partitions that are added later must be found.
                ConsumerConfig.METADATA_MAX_AGE_CONFIG, "10000"));
  }

  ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
    try {
      Set<TopicPartition> partitions = new HashSet<>();
      for (String topic : topics) {
        consumer
            .partitionsFor(topic, ANSWER_WITHIN)
            .forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
      }
      if (partitions.isEmpty()) {
        return ConsumerRecords.empty();
      }
      if (!partitions.equals(consumer.assignment())) {
        consumer.assign(partitions);
      }
      return consumer.poll(timeout);
    } catch (KafkaException e) {
      throw KafkaFailures.of(kafka, "read the job's output", e);
    }
  }

  void close() {
    // A consumer will not close on a thread that was interrupted, and this thread is ending anyway.
    var unused = Thread.interrupted();
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
