package io.gridcert.app.monitor;

import static io.gridcert.app.monitor.RecoveryIT.exit;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.SteadyFeed;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Verdict;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterIT {
  private static final List<String> DEVICES = List.of("G1", "G2", "G3", "G4", "G5", "G6");

  @Test
  void aStandaloneClusterRunsTheJobAndSurvivesTheLossOfATaskManager(@TempDir Path folder)
      throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    Path bundle = folder.resolve("bundle.json");
    BundleFile.write(
        Samples.bundle(
            DEVICES.stream()
                .map(id -> Samples.certify(Samples.machine(id).controllerInstalled(true)))
                .toArray(Certificate[]::new)),
        bundle);
    try (var cluster = new StandaloneCluster(folder);
        var feed = new SteadyFeed(kafka);
        var alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class);
        var verdicts = TopicReader.of(kafka, Topic.GRID, Verdict.class)) {
      DEVICES.forEach(id -> feed.hold(id, id.equals("G1") ? Samples.OUTSIDE : Samples.INSIDE));
      String job =
          cluster.submit(
              bundle, TestBroker.flags(kafka), "--checkpoint-interval=500ms", "--off-delay=1s");
      Alert raised = alerts.next(exit("G1", Alert.Event.RAISED));
      cluster.awaitCheckpoint(job);

      cluster.killATaskManager();
      cluster.awaitRestore(job);
      feed.hold("G1", Samples.INSIDE);

      alerts.next(exit("G1", Alert.Event.CLEARED));
      verdicts.next(verdict -> verdict.state() == GridState.CERTIFIED);
      assertThat(alerts.all())
          .filteredOn(alert -> alert.kind() == Alert.Kind.REGION_EXIT)
          .extracting(Alert::id)
          .containsOnly(raised.id());
    }
  }
}
