package io.gridcert.app.monitor;

import static io.gridcert.core.testing.Samples.INSIDE;
import static io.gridcert.core.testing.Samples.OUTSIDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.SteadyFeed;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.Topics;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Verdict;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job as a process of its own, killed without warning, beside a broker that stops. */
class RecoveryIT {
  @TempDir Path folder;

  @Test
  void noAlarmIsLostOrRenamedByKillsOrByABrokerThatStops() throws Exception {
    BundleFile.write(
        Samples.bundle(
            Samples.certify(Samples.machine("G1").controllerInstalled(true)),
            Samples.certify(Samples.machine("G2").controllerInstalled(true))),
        folder.resolve("bundle.json"));
    try (var broker = new TestBroker(Files.createDirectory(folder.resolve("kafka")), Map.of())) {
      Topics.ensureAll(broker.settings());
      try (var feed = new SteadyFeed(broker.settings());
          var alerts = TopicReader.of(broker.settings(), Topic.ALERTS, Alert.class);
          var verdicts = TopicReader.of(broker.settings(), Topic.GRID, Verdict.class)) {
        survive(broker, feed, alerts, verdicts);
      }
    }
  }

  private void survive(
      TestBroker broker,
      SteadyFeed feed,
      TopicReader<Alert> alerts,
      TopicReader<Verdict> verdicts) {
    KafkaSettings kafka = broker.settings();
    feed.hold("G1", OUTSIDE);
    feed.hold("G2", INSIDE);
    Alert standing;
    try (var first = monitor(kafka)) {
      standing = alerts.next(exit("G1", Alert.Event.RAISED));
      awaitCheckpoint();
      refusesASecondInstance(kafka, first);
      first.kill();
    }

    feed.hold("G2", OUTSIDE);
    try (var recovering = monitor(kafka)) {
      recovering.awaitErr("(?s)Restoring the job.*Monitoring");
      recovering.kill();
    }

    try (var last = monitor(kafka)) {
      last.awaitErr("(?s)Restoring the job.*Monitoring");
      Alert meanwhile = alerts.next(exit("G2", Alert.Event.RAISED));

      broker.close();
      feed.hold("G1", INSIDE);
      feed.hold("G2", INSIDE);
      broker.start();
      Instant returned = Instant.now();

      verdicts.next(v -> v.state() == GridState.CERTIFIED && v.time().isAfter(returned));
      await()
          .atMost(TopicReader.PATIENCE)
          .pollInSameThread()
          .untilAsserted(
              () ->
                  assertThat(alerts.all())
                      .anyMatch(exit("G1", Alert.Event.CLEARED))
                      .anyMatch(exit("G2", Alert.Event.CLEARED)));
      assertThat(alerts.all())
          .filteredOn(alert -> alert.kind() == Alert.Kind.REGION_EXIT)
          .extracting(Alert::id)
          .containsOnly(standing.id(), meanwhile.id());
      assertThat(last.interrupt()).as(last.err()).isZero();
    }
  }

  private void refusesASecondInstance(KafkaSettings kafka, GridcertProcess first) {
    Cli second =
        Cli.run("monitor", "--bootstrap", kafka.bootstrap(), "--data-dir", folder.resolve("data"));

    assertThat(second.status()).isEqualTo(3);
    assertThat(second.err()).contains("in use by another gridcert (process " + first.pid() + ")");
  }

  private GridcertProcess monitor(KafkaSettings kafka) {
    return GridcertProcess.start(
        folder,
        "monitor",
        "bundle.json",
        TestBroker.flags(kafka),
        "--data-dir=data",
        "--checkpoint-interval=500ms",
        "--off-delay=1s");
  }

  private void awaitCheckpoint() {
    await()
        .atMost(TopicReader.PATIENCE)
        // An old checkpoint may be removed while its folder is listed.
        .ignoreException(UncheckedIOException.class)
        .until(
            () -> {
              try (Stream<Path> files = Files.walk(folder.resolve("data"))) {
                return files.anyMatch(file -> file.endsWith("_metadata"));
              }
            });
  }

  static Predicate<Alert> exit(String device, Alert.Event event) {
    return alert ->
        alert.kind() == Alert.Kind.REGION_EXIT
            && alert.event() == event
            && device.equals(alert.device());
  }
}
