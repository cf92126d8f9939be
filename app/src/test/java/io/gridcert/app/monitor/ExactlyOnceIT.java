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
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.stream.embedded.EmbeddedJob;
import io.gridcert.stream.embedded.Launch;
import io.gridcert.stream.job.Endpoints;
import io.gridcert.stream.kafka.KafkaEndpoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.util.FileUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alerts in transactions, while checkpoints or commits fail. */
class ExactlyOnceIT {
  private static final Duration INTERVAL = Duration.ofMillis(200);

  @TempDir Path folder;

  @Test
  void anAlarmOutlastsCheckpointStorageThatIsAwayForLongerThanATransactionLives() throws Exception {
    KafkaSettings fresh = TestBroker.freshTopics();
    var kafka =
        new KafkaSettings(
            fresh.bootstrap(), Map.of("transaction.timeout.ms", "6000"), fresh.topicPrefix());
    try (var grid = new MonitoredGrid(kafka, folder);
        var written = uncommitted(kafka)) {
      start(grid, KafkaEndpoints.of(kafka, true), null);
      grid.awaitCertified();

      takeStorageAway();
      grid.feed.hold("G1", OUTSIDE);
      eventually(() -> assertThat(grid.metrics()).containsPattern("alerts_held_seconds [1-9]"));
      // The second is the restarted job's.
      written.next(exit("G1", RAISED));
      written.next(exit("G1", RAISED));
      assertThat(grid.alerts.all()).noneMatch(exit("G1", RAISED));
      bringStorageBack();

      grid.alerts.next(exit("G1", RAISED));
      eventually(() -> assertThat(grid.metrics()).contains("alerts_held_seconds 0.0"));
      assertThat(grid.alerts.all()).filteredOn(exit("G1", RAISED)).hasSize(1);
      assertThat(transactionalIds(kafka)).hasSizeLessThan(6);
    }
  }

  @Test
  void aCheckpointWithUnpooledIdsRestoresAndAnAbortedTransactionIsSentAgain() throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    try (var grid = new MonitoredGrid(kafka, folder);
        var written = uncommitted(kafka);
        Admin admin = kafka.newAdmin()) {
      grid.feed.hold("G1", OUTSIDE);
      start(grid, asInTheFirstRelease(kafka), null);
      Alert first = grid.alerts.next(exit("G1", RAISED));
      grid.job.close();

      start(grid, KafkaEndpoints.of(kafka, true), null);
      grid.feed.hold("G1", INSIDE);
      assertThat(grid.alerts.next(exit("G1", CLEARED)).id()).isEqualTo(first.id());

      // An alarm that has come and gone is in no state but the transaction's.
      takeStorageAway();
      written.skipToEnd();
      grid.feed.hold("G1", OUTSIDE);
      Alert brief = written.next(exit("G1", RAISED));
      grid.feed.hold("G1", INSIDE);
      written.next(exit("G1", CLEARED));
      admin.fenceProducers(transactionalIds(kafka)).all().get();
      bringStorageBack();

      assertThat(grid.alerts.next(exit("G1", RAISED)).id()).isEqualTo(brief.id());
      assertThat(grid.alerts.next(exit("G1", CLEARED)).id()).isEqualTo(brief.id());
    }
  }

  @Test
  void aRestoreGoesOnWhenKafkaHasForgottenItsTransaction() throws Exception {
    Path data = Files.createDirectory(folder.resolve("kafka"));
    try (var broker = new TestBroker(data, Map.of())) {
      KafkaSettings kafka = broker.settings();
      Endpoints ends;
      Path savepoint;
      Alert held;
      try (var grid = new MonitoredGrid(kafka, folder);
          var written = uncommitted(kafka)) {
        ends = KafkaEndpoints.of(kafka, true);
        start(grid, ends, null);
        grid.awaitCertified();
        takeStorageAway();
        grid.feed.hold("G1", OUTSIDE);
        held = written.next(exit("G1", RAISED));
        savepoint = grid.job.savepoint(folder.resolve("savepoints"));
        bringStorageBack();
      }
      broker.close();
      FileUtils.cleanDirectory(data.toFile());
      broker.start();

      // The same endpoints, as when Flink restarts a job by itself.
      try (var grid = new MonitoredGrid(kafka, folder)) {
        start(grid, ends, savepoint);
        assertThat(grid.alerts.next(exit("G1", RAISED)).id()).isEqualTo(held.id());
      }
    }
  }

  private void start(MonitoredGrid grid, Endpoints ends, Path savepoint) {
    var launch = new Launch(folder, 1, INTERVAL, savepoint);
    grid.job = EmbeddedJob.start(ends, MonitoredGrid.options().settings(), launch);
  }

  /** Flink makes a missing folder anew, so a file must stand in its place. */
  private void takeStorageAway() throws IOException {
    Path checkpoints = folder.resolve("checkpoints");
    for (int attempt = 0; !Files.isRegularFile(checkpoints); attempt++) {
      Files.move(checkpoints, folder.resolve("away" + attempt));
      var unused = checkpoints.toFile().createNewFile();
    }
  }

  private void bringStorageBack() throws IOException {
    Files.delete(folder.resolve("checkpoints"));
  }

  private static List<String> transactionalIds(KafkaSettings kafka) throws Exception {
    try (Admin admin = kafka.newAdmin()) {
      return admin.listTransactions().all().get().stream()
          .map(TransactionListing::transactionalId)
          .filter(id -> id.startsWith(kafka.topic(Topic.ALERTS)))
          .toList();
    }
  }

  private static TopicReader<Alert> uncommitted(KafkaSettings kafka) {
    var dirty = Map.of("isolation.level", "read_uncommitted");
    return TopicReader.of(
        new KafkaSettings(kafka.bootstrap(), dirty, kafka.topicPrefix()),
        Topic.ALERTS,
        Alert.class);
  }

  private static Endpoints asInTheFirstRelease(KafkaSettings kafka) {
    Endpoints now = KafkaEndpoints.of(kafka, true);
    String topic = kafka.topic(Topic.ALERTS);
    KafkaRecordSerializationSchema<Message> schema =
        (alert, context, time) -> new ProducerRecord<>(topic, MessageCodec.encode(alert));
    KafkaSink<Message> unpooled =
        KafkaSink.<Message>builder()
            .setKafkaProducerConfig(kafka.producerProperties())
            .setRecordSerializer(schema)
            .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
            .setTransactionalIdPrefix(topic)
            .setProperty("transaction.timeout.ms", "60000")
            .build();
    return new Endpoints(
        now.estimates(),
        now.estimatesName(),
        now.estimatesUid(),
        now.bundles(),
        now.messages(),
        unpooled,
        now.alertsUid(),
        now.history());
  }
}
