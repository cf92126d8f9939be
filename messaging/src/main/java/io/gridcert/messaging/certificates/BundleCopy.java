package io.gridcert.messaging.certificates;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.TopicWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A copy of the certificates topic's records, unparsed, to put back if Kafka loses them. */
@Internal
public final class BundleCopy {
  private static final String POINTER = BundleRecords.key(BundleRecords.CURRENT, 0);

  private final Map<String, byte[]> records = new HashMap<>();

  /** Takes the topic's next record. */
  public void accept(ConsumerRecord<byte[], byte[]> record) {
    if (record.key() != null) {
      records.compute(
          new String(record.key(), StandardCharsets.UTF_8), (key, old) -> record.value());
    }
  }

  /** Writes what the topic lacks, unless another bundle has been deployed meanwhile. */
  public void putBack(KafkaSettings kafka) {
    byte[] pointer = records.get(POINTER);
    if (pointer == null) {
      return;
    }
    Map<String, byte[]> present = read(kafka);
    if (!Arrays.equals(present.getOrDefault(POINTER, pointer), pointer)) {
      return;
    }
    try (var writer = TopicWriter.inOrder(kafka, Topic.CERTIFICATES)) {
      records.forEach(
          (key, value) -> {
            if (!key.equals(POINTER) && !present.containsKey(key)) {
              writer.send(key, value);
            }
          });
      writer.flush();
      // Writing a large bundle leaves time for a deployment to finish.
      if (!read(kafka).containsKey(POINTER)) {
        writer.send(POINTER, pointer);
        writer.flush();
      }
    }
  }

  private static Map<String, byte[]> read(KafkaSettings kafka) {
    var copy = new BundleCopy();
    TopicTail.readAll(kafka, Topic.CERTIFICATES, copy::accept);
    return copy.records;
  }
}
