package io.gridcert.app.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.certificates.BundleFollower;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.certificates.BundleRecords;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.kafka.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;

/** What gridcert needs of any Kafka. */
abstract class KafkaContract {
  private static final Certificate MACHINE = Samples.certify(Samples.machine("SG/1"));

  /** Settings whose topics exist and are empty. */
  abstract KafkaSettings freshTopics();

  @Test
  void createsMissingTopicsAndLeavesOthersAlone() throws Exception {
    KafkaSettings fresh = freshTopics();
    KafkaSettings kafka = fresh.withTopicPrefix(fresh.topicPrefix() + ".mine");
    try (Admin admin = kafka.newAdmin()) {
      String estimates = kafka.topic(Topic.ESTIMATES);
      admin.createTopics(List.of(new NewTopic(estimates, 7, (short) 1))).all().get();

      Topics.ensureAll(kafka);

      assertThat(admin.describeTopics(List.of(estimates)).allTopicNames().get().get(estimates))
          .satisfies(topic -> assertThat(topic.partitions()).hasSize(7));
      assertThat(setting(admin, kafka.topic(Topic.CERTIFICATES), "cleanup.policy"))
          .isEqualTo("compact");
      assertThat(setting(admin, kafka.topic(Topic.STATUS), "cleanup.policy"))
          .isEqualTo("compact,delete");
      assertThat(setting(admin, kafka.topic(Topic.ALERTS), "cleanup.policy")).isEqualTo("delete");
      assertThat(setting(admin, kafka.topic(Topic.ALERTS), "retention.ms"))
          .isEqualTo(Long.toString(Duration.ofDays(400).toMillis()));
    }
  }

  @Test
  void publishesOnlyWhatChangedAndAFollowerStartsAtTheNewest() {
    KafkaSettings kafka = freshTopics();
    Bundle first = Samples.bundle(MACHINE, Samples.load("L1"));
    Bundle second = Samples.bundle(MACHINE, Samples.load("L2"));

    assertThat(BundlePublisher.publish(kafka, first)).isEqualTo(4);
    assertThat(BundlePublisher.publish(kafka, first)).isZero();
    // A load, a manifest and the pointer; then tombstones for the old load and manifest.
    assertThat(BundlePublisher.publish(kafka, second)).isEqualTo(5);

    try (var follower = new BundleFollower(kafka)) {
      assertThat(next(follower).hash()).isEqualTo(second.hash());
      BundlePublisher.publish(kafka, first);
      assertThat(next(follower).hash()).isEqualTo(first.hash());
    }
  }

  @Test
  void carriesABundleOfTenThousandDevicesWithRecordsOverTheLimit() {
    KafkaSettings kafka = freshTopics();
    Certificate[] parts =
        IntStream.range(0, 10_000)
            .mapToObj(i -> Samples.load("substation feeder of the north-western area " + i))
            .toArray(Certificate[]::new);
    parts[0] =
        Certificate.of(MACHINE.device(), "large", MACHINE.proof(), List.of("é".repeat(900_000)));
    Bundle bundle = Samples.bundle(parts);

    BundlePublisher.publish(kafka, bundle);

    try (var follower = new BundleFollower(kafka)) {
      Bundle read = next(follower);
      assertThat(Bundle.of(read.grid(), read.certificates()).hash()).isEqualTo(bundle.hash());
    }
  }

  @Test
  void publishingAgainMendsADamagedTopic() {
    KafkaSettings kafka = freshTopics();
    Bundle bundle = Samples.bundle(MACHINE);
    try (var writer = TopicWriter.inOrder(kafka, Topic.CERTIFICATES)) {
      BundleRecords.forEach(
          bundle, (key, value) -> writer.send(key, key.startsWith("device") ? new byte[3] : value));
      writer.flush();
    }
    try (var follower = new BundleFollower(kafka)) {
      while (follower.problem().isEmpty()) {
        assertThat(follower.poll(Duration.ofMillis(100))).isEmpty();
      }
      assertThat(BundlePublisher.publish(kafka, bundle)).isEqualTo(1);
      assertThat(next(follower).hash()).isEqualTo(bundle.hash());
    }
  }

  private static Bundle next(BundleFollower follower) {
    return await()
        .atMost(TopicReader.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(() -> follower.poll(Duration.ofMillis(100)), Optional::isPresent)
        .orElseThrow()
        .bundle();
  }

  private static String setting(Admin admin, String topic, String name) throws Exception {
    var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
    return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(name).value();
  }
}
