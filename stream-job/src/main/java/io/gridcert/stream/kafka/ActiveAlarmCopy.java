package io.gridcert.stream.kafka;

import io.gridcert.core.failure.InputException;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.MessageCodec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The raisings that stand on the alerts topic, to put back if Kafka loses them. */
final class ActiveAlarmCopy {
  private final Map<String, Alert> active = new LinkedHashMap<>();

  /** Takes the topic's next record. */
  void accept(ConsumerRecord<byte[], byte[]> record) {
    decode(record)
        .ifPresent(
            alert ->
                active.compute(
                    alert.id(), (id, old) -> alert.event() == Alert.Event.RAISED ? alert : null));
  }

  /** Writes those of which the topic knows nothing, under their own ids. */
  void putBack(KafkaSettings kafka) {
    Map<String, Alert> lost = new LinkedHashMap<>(active);
    TopicTail.readAll(
        kafka, Topic.ALERTS, record -> decode(record).ifPresent(alert -> lost.remove(alert.id())));
    try (var writer = TopicWriter.inOrder(kafka, Topic.ALERTS)) {
      lost.values().forEach(alert -> writer.send(alert.device(), MessageCodec.encode(alert)));
      writer.flush();
    }
  }

  static Optional<Alert> decode(ConsumerRecord<byte[], byte[]> record) {
    try {
      return Optional.of(MessageCodec.decode(record.value(), Alert.class));
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
