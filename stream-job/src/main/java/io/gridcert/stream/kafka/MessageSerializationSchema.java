package io.gridcert.stream.kafka;

import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import java.nio.charset.StandardCharsets;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends each message to its topic. */
final class MessageSerializationSchema implements KafkaRecordSerializationSchema<Message> {
  private static final long serialVersionUID = 1L;

  private final KafkaSettings kafka;

  MessageSerializationSchema(KafkaSettings kafka) {
    this.kafka = kafka;
  }

  @Override
  public ProducerRecord<byte[], byte[]> serialize(
      Message message, KafkaSinkContext context, @Nullable Long timestamp) {
    String device = message.device();
    // With no key, only a fixed partition keeps order on a topic that was given several.
    return new ProducerRecord<>(
        kafka.topic(topic(message)),
        device == null ? Integer.valueOf(0) : null,
        device == null ? null : device.getBytes(StandardCharsets.UTF_8),
        MessageCodec.encode(message));
  }

  private static Topic topic(Message message) {
    if (message instanceof Status) {
      return Topic.STATUS;
    }
    if (message instanceof Verdict) {
      return Topic.GRID;
    }
    if (message instanceof Alert) {
      return Topic.ALERTS;
    }
    return message instanceof Rejection ? Topic.REJECTED : Topic.MODES;
  }
}
