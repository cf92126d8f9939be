package io.gridcert.messaging.certificates;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.failure.ServiceException;
import io.gridcert.core.text.Printable;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.kafka.Topics;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.slf4j.LoggerFactory;

/** Makes a bundle the current one on the certificates topic. */
public final class BundlePublisher {
  private static final int MAX_ROUNDS = 5;

  private BundlePublisher() {}

  /**
   * Writes the records that the topic lacks, then removes those of other bundles. It returns once
   * it has read back exactly this bundle, so two publishers at once cannot leave a mixture.
   *
   * @return the number of records and tombstones written: 0 if the bundle was current already
   */
  public static int publish(KafkaSettings kafka, Bundle bundle) {
    return publish(kafka, bundle, LoggerFactory.getLogger(BundlePublisher.class)::warn);
  }

  /** The same. It warns if the bundle in force is of a grid with another name. */
  @Internal
  public static int publish(KafkaSettings kafka, Bundle bundle, Consumer<String> warnings) {
    Topics.ensure(kafka, Topic.CERTIFICATES);
    int total = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      var inForce = new BundleAssembler(id -> false);
      Map<String, Long> present = checksums(kafka, inForce);
      inForce
          .next()
          .map(share -> share.grid().name())
          .filter(name -> !name.equals(bundle.grid().name()))
          .ifPresent(
              name ->
                  warnings.accept(
                      "The grid on %s changes from '%s' to '%s'. If these are two grids, deploy the first again, and give each its own --topic-prefix."
                          .formatted(
                              kafka.topic(Topic.CERTIFICATES),
                              Printable.of(name),
                              Printable.of(bundle.grid().name()))));
      int written = write(kafka, bundle, present);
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

  /** What the topic holds now, by key. The assembler gets each record too. */
  private static Map<String, Long> checksums(KafkaSettings kafka, BundleAssembler assembler) {
    Map<String, Long> present = new HashMap<>();
    TopicTail.readAll(
        kafka,
        Topic.CERTIFICATES,
        record -> {
          if (record.key() != null) {
            String key = new String(record.key(), StandardCharsets.UTF_8);
            byte[] value = record.value();
            present.compute(key, (same, old) -> value == null ? null : checksum(value));
            assembler.accept(key, value);
          }
        });
    return present;
  }

  private static Long checksum(byte[] value) {
    var crc = new CRC32C();
    crc.update(value);
    return (long) value.length << Integer.SIZE | crc.getValue();
  }
}
