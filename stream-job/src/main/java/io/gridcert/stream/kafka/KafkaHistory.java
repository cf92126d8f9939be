package io.gridcert.stream.kafka;

import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.stream.alarm.AlertHistory;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.LoggerFactory;

/** Reads back what was committed to the alerts topic. While Kafka is away, it waits. */
record KafkaHistory(KafkaSettings kafka) implements AlertHistory {
  private static final Duration POLL = Duration.ofMillis(50);

  @Override
  public void replay(Consumer<Alert> reader) {
    int unreadable = 0;
    try (var tail = new TopicTail(kafka, Topic.ALERTS)) {
      do {
        for (ConsumerRecord<byte[], byte[]> record : tail.poll(POLL)) {
          try {
            reader.accept(MessageCodec.decode(record.value(), Alert.class));
          } catch (InputException e) {
            unreadable++;
          }
        }
      } while (!tail.caughtUp());
    }
    if (unreadable > 0) {
      LoggerFactory.getLogger(KafkaHistory.class)
          .warn(
              "Passed over {} records of {} that are no alerts",
              unreadable,
              kafka.topic(Topic.ALERTS));
    }
  }
}
