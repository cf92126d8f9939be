package io.gridcert.app.monitor;

import static io.gridcert.app.monitor.MonitoredGrid.eventually;
import static io.gridcert.app.monitor.RecoveryIT.exit;
import static io.gridcert.core.testing.Samples.INSIDE;
import static io.gridcert.core.testing.Samples.OUTSIDE;
import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.snapshot.SnapshotFault.FaultKind;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.messaging.certificates.BundleFollower;
import io.gridcert.messaging.certificates.BundleShare;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.snapshots.SnapshotFollower;
import io.gridcert.messaging.snapshots.SnapshotPublisher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Topics that change, or are lost, under a job and a console that run. */
class TopicChangesIT {
  @TempDir Path folder;

  @Test
  void addedPartitionsAreReadFromTheirFirstRecord() throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    String estimates = kafka.topic(Topic.ESTIMATES);
    String status = kafka.topic(Topic.STATUS);
    try (var grid = new MonitoredGrid(kafka, folder);
        Admin admin = kafka.newAdmin()) {
      grid.startJob();
      grid.awaitCertified();
      grid.feed.silence("G1");

      var five = NewPartitions.increaseTo(5);
      admin.createPartitions(Map.of(estimates, five, status, five)).all().get();
      long leftMs = System.currentTimeMillis();
      try (var producer = kafka.newProducer(Map.of())) {
        for (int i = 0; i <= 12; i++) {
          var outside =
              Estimate.of("G1", leftMs + 100L * i, OUTSIDE.v(), OUTSIDE.pMw(), OUTSIDE.qMvar())
                  .withControllerInService(true)
                  .withSide(Estimate.Side.DEVICE);
          var unused =
              producer.send(
                  new ProducerRecord<>(estimates, 4, null, EstimateCodec.encode(outside)));
        }
        producer.send(new ProducerRecord<>(status, 4, new byte[1], new byte[1])).get();
      }

      eventually(() -> assertThat(grid.metrics()).contains("unreadable_messages_total 1.0"));
      assertThat(grid.alerts.next(exit("G1", RAISED)).since().toEpochMilli()).isEqualTo(leftMs);
    }
  }

  @Test
  void harmfulSettingsAreOnThePageFromTheStartAndWhenTheyChange() throws Exception {
    KafkaSettings fresh = TestBroker.freshTopics();
    KafkaSettings kafka = fresh.withTopicPrefix(fresh.topicPrefix() + "x");
    try (Admin admin = kafka.newAdmin()) {
      var byAProducer =
          Stream.of(Topic.ESTIMATES, Topic.ALERTS)
              .map(topic -> new NewTopic(kafka.topic(topic), 1, (short) 1));
      admin.createTopics(byAProducer.toList()).all().get();
      try (var grid = new MonitoredGrid(kafka, folder)) {
        eventually(
            () ->
                assertThat(grid.notices())
                    .contains(
                        "x.estimates, "
                            + kafka.topic(Topic.ALERTS)
                            + ", message.timestamp.type is CreateTime",
                        "x.alerts, retention.ms is 604800000"));

        var certificates =
            new ConfigResource(ConfigResource.Type.TOPIC, kafka.topic(Topic.CERTIFICATES));
        var change =
            new AlterConfigOp(
                new ConfigEntry("cleanup.policy", "delete"), AlterConfigOp.OpType.SET);
        admin.incrementalAlterConfigs(Map.of(certificates, List.of(change))).all().get();
        eventually(() -> assertThat(grid.notices()).contains("Set cleanup.policy=compact"));
        assertThat(grid.metrics()).contains("gridcert_topic_faults 3.0");

        admin.deleteTopics(List.of(certificates.name())).all().get();
        eventually(
            () ->
                assertThat(grid.notices())
                    .contains("Kafka lost records of " + certificates.name()));
        eventually(
            () ->
                assertThat(grid.page().at("/grid/reasons").toString()).contains("deploy it again"));
      }
    }
  }

  /** By Kafka's default the running producers make the topics anew, with the wrong settings. */
  @ParameterizedTest
  @ValueSource(strings = {"--parallelism=1", "--exactly-once"})
  void aWipedBrokerGetsItsCertificatesSnapshotAndActiveAlarmsBack(String flag) throws Exception {
    Path data = Files.createDirectory(folder.resolve("kafka"));
    try (var broker = new TestBroker(data, Map.of("auto.create.topics.enable", "true"));
        var grid = new MonitoredGrid(broker.settings(), folder.resolve("job"))) {
      grid.startJob(flag);
      grid.awaitCertified();
      var snapshot =
          SolvedCase.faulty("last.raw", 1000, FaultKind.SNAPSHOT_UNSOLVED, "It is not solved.");
      SnapshotPublisher.publish(broker.settings(), snapshot);
      grid.feed.hold("G1", OUTSIDE);
      grid.alerts.next(exit("G1", RAISED));
      grid.feed.hold("G1", INSIDE);
      Alert past = grid.alerts.next(exit("G1", CLEARED));
      grid.feed.hold("G1", OUTSIDE);
      Alert raised = grid.alerts.next(exit("G1", RAISED));
      grid.verdicts.next(verdict -> verdict.time().isAfter(raised.issuedAt().plusSeconds(2)));

      broker.close();
      FileUtils.cleanDirectory(data.toFile());
      broker.start();

      eventually(() -> assertThat(grid.notices()).contains("Kafka lost records", "certificates"));
      try (var alerts = TopicReader.of(broker.settings(), Topic.ALERTS, Alert.class);
          var follower = new BundleFollower(broker.settings());
          var snapshots = new SnapshotFollower(broker.settings())) {
        assertThat(alerts.next(exit("G1", CLEARED))).isEqualTo(past);
        assertThat(alerts.next(exit("G1", RAISED)).id()).isEqualTo(raised.id());
        eventually(
            () ->
                assertThat(follower.poll(Duration.ofMillis(100)).map(BundleShare::hash))
                    .contains(MonitoredGrid.BUNDLE.hash()));
        eventually(
            () -> {
              snapshots.poll(Duration.ofMillis(100));
              assertThat(snapshots.current()).isEqualTo(snapshot);
            });
        SnapshotPublisher.withdraw(broker.settings());
        grid.feed.hold("G1", INSIDE);
        assertThat(alerts.next(exit("G1", CLEARED)).id()).isEqualTo(raised.id());
      }
      grid.awaitCertified();
      eventually(
          () ->
              assertThat(grid.metrics())
                  .contains(
                      "gridcert_topic_faults 0.0",
                      "gridcert_alarms_active{kind=\"REGION_EXIT\"} 0.0"));
    }
  }
}
