package io.gridcert.messaging.certificates;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the certificates topic. It reads to the end before it yields anything, so a start never
 * replays the bundles of the past. For one thread, as {@link TopicTail} is.
 */
public final class BundleFollower implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BundleFollower.class);

  private final BundleAssembler assembler;
  private final TopicTail tail;

  /** Keeps every certificate. */
  public BundleFollower(KafkaSettings kafka) {
    this(kafka, id -> true);
  }

  /** Keeps the certificates of the device ids that pass. */
  public BundleFollower(KafkaSettings kafka, Predicate<String> keeps) {
    this(kafka, keeps, true);
  }

  /** A reader that needs only the models goes without the proofs, which are most of a bundle. */
  @Internal
  public BundleFollower(KafkaSettings kafka, Predicate<String> keeps, boolean withProofs) {
    assembler = new BundleAssembler(keeps, withProofs);
    tail = new TopicTail(kafka, Topic.CERTIFICATES);
  }

  /** Reads on, and returns the bundle in force if this follower has not just returned it. */
  public Optional<BundleShare> poll(Duration timeout) {
    for (ConsumerRecord<byte[], byte[]> record : tail.poll(timeout)) {
      if (record.key() != null) {
        assembler.accept(new String(record.key(), StandardCharsets.UTF_8), record.value());
      }
    }
    if (!tail.caughtUp()) {
      return Optional.empty();
    }
    Optional<String> before = problem();
    Optional<BundleShare> bundle = assembler.next();
    if (problem().isPresent() && !problem().equals(before)) {
      LOG.warn(
          "The newest bundle cannot be used: {}. Publish it again with 'gridcert deploy'",
          problem().get());
    }
    return bundle;
  }

  /** Why the newest bundle on the topic cannot be used, if it cannot. */
  public Optional<String> problem() {
    return assembler.problem();
  }

  @Override
  public void close() {
    tail.close();
  }
}
