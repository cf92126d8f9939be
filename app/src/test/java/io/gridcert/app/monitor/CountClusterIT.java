package io.gridcert.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Modes.Finding;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.messaging.message.RedispatchAdvice;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.StudiedPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The two-area grid, fed by snapshots alone through the command, under a bundle whose certificates
 * are pending.
 */
class CountClusterIT {
  private static final Path EXAMPLE = TestFiles.project("examples/two-area");
  private static final List<String> OUTAGES = List.of("8-9/2", "7-8/1", "G1", "G2");

  private final KafkaSettings kafka = TestBroker.freshTopics();
  private final TopicReader<Modes> modes = TopicReader.of(kafka, Topic.MODES, Modes.class);
  private final TopicReader<Alert> alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class);
  private final TopicReader<Status> statuses = TopicReader.of(kafka, Topic.STATUS, Status.class);
  @TempDir Path folder;
  private Alert raised;
  private Modes weak;

  @BeforeEach
  void publishTheBundleAndASnapshot() {
    Grid grid = GridFile.read(EXAMPLE.resolve("damped.yaml"));
    BundlePublisher.publish(
        kafka, Bundle.of(grid.facts(), grid.devices().stream().map(Certificate::pending).toList()));
    // Before any job runs, so the job must find it on the topic.
    publish(EXAMPLE.resolve("snapshots/intact.raw"));
  }

  @Test
  void anOpenTieAlarmsUntilItsAdviceIsFollowedAndTheLossOfATaskManagerLosesNoOutage()
      throws IOException {
    try (var cluster = new StandaloneCluster(folder)) {
      String job = cluster.submit(flags());
      theIntactGridIsStableAndOneOutageIsNot();
      cluster.awaitOutagesCountedOn(job, "one", "two");
      aSnapshotOpensTheTie();

      cluster.awaitCheckpoint(job);
      cluster.killATaskManager();
      cluster.awaitRestore(job);
      cluster.awaitOutagesCountedOn(job, "two");
      noOutageIsLost();
      aSnapshotThatFollowsTheAdviceClearsTheAlarm();
    }
  }

  private Object[] flags() {
    return new Object[] {
      TestBroker.flags(kafka),
      "--off-delay=1s",
      "--choose-outages=0",
      OUTAGES.stream().map(one -> "--outage=" + one).toArray()
    };
  }

  private void theIntactGridIsStableAndOneOutageIsNot() {
    assertThat(modes.next(CountClusterIT::isWhole).finding()).isEqualTo(Finding.STABLE);
    alerts.next(
        alert ->
            alert.kind() == Alert.Kind.OUTAGE_DAMPING
                && "8-9/2".equals(alert.subject())
                && alert.message().contains("Redispatch"));
    Status status =
        statuses.next(
            one ->
                one.device().equals("G1") && "snapshot".equals(one.source()) && one.pMw() != null);
    assertThat(status.pMw()).isCloseTo(700, within(0.01));
  }

  private void aSnapshotOpensTheTie() {
    publish(EXAMPLE.resolve("snapshots/tie-open.raw"));
    raised =
        alerts.next(
            alert ->
                alert.kind() == Alert.Kind.LOW_DAMPING && alert.message().contains("Redispatch"));
    weak = modes.next(one -> one.advice() != null && isWhole(one));
    assertThat(weak.finding()).isEqualTo(Finding.LOW_DAMPING);
    assertThat(weak.point().openBranches()).containsExactly(new StudiedPoint.OpenBranch(8, 9, "2"));
  }

  private void noOutageIsLost() {
    modes.skipToEnd();
    Modes again = modes.next(CountClusterIT::isWhole);
    assertThat(again.outages().worst())
        .extracting(OutageFinding::outage)
        .containsExactlyInAnyOrderElementsOf(OUTAGES);
    assertThat(again.outages().counts()).isEqualTo(weak.outages().counts());
  }

  private void aSnapshotThatFollowsTheAdviceClearsTheAlarm() throws IOException {
    String text = Files.readString(EXAMPLE.resolve("snapshots/tie-open.raw"));
    for (RedispatchAdvice.Move move : weak.advice().moves()) {
      text =
          text.replaceFirst(
              "(?m)^( "
                  + move.device().substring(1)
                  + ", '1', )[\\d.]+(, [\\d.]+, 500.0, -300.0, )[\\d.]+",
              "$1" + move.toMw() + "$2" + move.toV());
    }
    publish(Files.writeString(folder.resolve("advised.raw"), text), "--solve");

    Alert cleared =
        alerts.next(
            alert ->
                alert.kind() == Alert.Kind.LOW_DAMPING && alert.event() == Alert.Event.CLEARED);
    assertThat(cleared.id()).isEqualTo(raised.id());
    Modes after = modes.next(one -> one.finding() == Finding.STABLE);
    assertThat(after.modes().get(0).damping())
        .isCloseTo(weak.advice().dampingAfter(), within(2e-3));
  }

  @AfterEach
  void close() {
    List.of(modes, alerts, statuses).forEach(TopicReader::close);
  }

  private void publish(Path file, Object... flags) {
    Cli run =
        Cli.run(
            GridcertProcess.words("snapshot", file, "--time=now", flags, TestBroker.flags(kafka))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
  }

  private static boolean isWhole(Modes modes) {
    return modes.outages() != null && modes.outages().pending() == 0;
  }
}
