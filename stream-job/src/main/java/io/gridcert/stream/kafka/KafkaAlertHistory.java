package io.gridcert.stream.kafka;

import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.stream.alarm.AlertHistory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads back the alerts topic. It reads to the log's true end, and so waits for a transaction that
 * is still open: alerts that were committed a moment later would otherwise be written twice.
 */
record KafkaAlertHistory(KafkaSettings kafka) implements AlertHistory {
  private static final Logger LOG = LoggerFactory.getLogger(KafkaAlertHistory.class);
  private static final Duration POLL = Duration.ofMillis(50);

  @Override
  public void replay(Consumer<Alert> reader) {
    Map<TopicPartition, Long> ends = ends();
    int unreadable = 0;
    KafkaConsumer<byte[], byte[]> consumer = consumer("read_committed");
    try {
      consumer.assign(ends.keySet());
      consumer.seekToBeginning(ends.keySet());
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
          try {
            reader.accept(MessageCodec.decode(record.value(), Alert.class));
          } catch (InputException e) {
            unreadable++;
          }
        }
      }
    } finally {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
    if (unreadable > 0) {
      LOG.warn("Passed over {} records of {} that are not alerts", unreadable, topic());
    }
  }

  private Map<TopicPartition, Long> ends() {
    try (KafkaConsumer<byte[], byte[]> consumer = consumer("read_uncommitted")) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic()).stream()
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList();
      if (partitions.isEmpty()) {
        throw new IllegalStateException("the topic " + topic() + " is missing");
      }
      return consumer.endOffsets(partitions);
    }
  }

  private KafkaConsumer<byte[], byte[]> consumer(String isolation) {
    return kafka.newConsumer(Map.of(ConsumerConfig.ISOLATION_LEVEL_CONFIG, isolation));
  }

  private String topic() {
    return kafka.topic(Topic.ALERTS);
  }
}
