package io.gridcert.messaging.certificates;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.kafka.KafkaFailures;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.TimeoutException;

/** Makes a bundle the current one on the certificates topic. */
public final class BundlePublisher {
  private static final Duration SILENCE = Duration.ofSeconds(30);
  private static final int MAX_ROUNDS = 5;

  private BundlePublisher() {}

  /**
   * Writes the records that the topic lacks, then removes those of other bundles. It returns once
   * it has read back exactly this bundle, so two publishers at once cannot leave a mixture.
   *
   * @return the number of records and tombstones written: 0 if the bundle was current already
   */
  public static int publish(KafkaSettings kafka, Bundle bundle) {
    Topics.ensure(kafka, Topic.CERTIFICATES);
    int total = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      int written = write(kafka, bundle, checksums(kafka));
      if (written == 0) {
        return total;
      }
      total += written;
    }
    throw new ServiceException(
        "another bundle is being published to %s at the same time; publish one of them again"
            .formatted(kafka.topic(Topic.CERTIFICATES)));
  }

  private static int write(KafkaSettings kafka, Bundle bundle, Map<String, Long> present) {
    Set<String> obsolete = new HashSet<>(present.keySet());
    try (var writer = TopicWriter.inOrder(kafka, Topic.CERTIFICATES)) {
      BundleRecords.forEach(
          bundle,
          (key, value) -> {
            obsolete.remove(key);
            if (!checksum(value).equals(present.get(key))) {
              if (BundleRecords.part(key).equals(BundleRecords.CURRENT)) {
                writer.flush();
              }
              writer.send(key, value);
            }
          });
      writer.flush();
      obsolete.forEach(key -> writer.send(key, null));
      writer.flush();
      return Math.toIntExact(writer.sent());
    }
  }

  /** What the topic holds now, by key. */
  private static Map<String, Long> checksums(KafkaSettings kafka) {
    Map<String, Long> present = new HashMap<>();
    try (var tail = new TopicTail(kafka, Topic.CERTIFICATES)) {
      long lastHeard = System.nanoTime();
      while (!tail.caughtUp()) {
        for (ConsumerRecord<byte[], byte[]> record : tail.poll(Duration.ofMillis(50))) {
          lastHeard = System.nanoTime();
          if (record.key() != null) {
            present.compute(
                new String(record.key(), StandardCharsets.UTF_8),
                (key, old) -> record.value() == null ? null : checksum(record.value()));
          }
        }
        if (System.nanoTime() - lastHeard > SILENCE.toNanos()) {
          throw KafkaFailures.of(
              kafka, "read " + kafka.topic(Topic.CERTIFICATES), new TimeoutException());
        }
      }
    }
    return present;
  }

  private static Long checksum(byte[] value) {
    var crc = new CRC32C();
    crc.update(value);
    return (long) value.length << Integer.SIZE | crc.getValue();
  }
}
