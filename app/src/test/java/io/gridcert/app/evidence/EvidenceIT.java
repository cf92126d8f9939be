package io.gridcert.app.evidence;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.app.monitor.JobOptions;
import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.Durations;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.SourcesFile;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Status;
import io.gridcert.offline.certify.Certifier;
import io.gridcert.stream.embedded.EmbeddedJob;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Simulated recordings through the real ingest, broker and job. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class EvidenceIT {
  private static final Path INSTALLED = TestFiles.project("examples/ieee39/grid.yaml");
  private static final Path UNSTABLE = TestFiles.project("examples/ieee39/exciters.yaml");

  private Path folder;
  private KafkaSettings kafka;
  private Bundle installed;
  private EmbeddedJob job;
  private Ingest ingest;
  private TopicReader<Status> statuses;
  private TopicReader<Modes> modes;
  private TopicReader<Alert> alerts;

  @BeforeAll
  void start(@TempDir Path temporary) {
    folder = temporary;
    kafka = TestBroker.freshTopics();
    installed = new Certifier().certify(GridFile.read(INSTALLED), null, Certifier.Progress.NONE);
    BundlePublisher.publish(kafka, installed);
    job = startJob();
    statuses = TopicReader.of(kafka, Topic.STATUS, Status.class);
    modes = TopicReader.of(kafka, Topic.MODES, Modes.class);
    alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class);
    // The steps repeat, so that a machine too slow for the first still sees one.
    Cli run =
        Cli.run(
            "simulate",
            INSTALLED,
            "--duration=240s",
            "--every=50ms",
            "--step=50ms",
            "--load-step=5@3s",
            "--load-step=-5@20s",
            "--load-step=5@40s",
            "--load-step=-5@55s",
            "--recording",
            folder.resolve("steps.bin"));
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(modes.next(one -> "stale-data".equals(one.reason())).modes()).isEmpty();
    ingest =
        Ingest.toKafka(
            SourcesFile.read(folder.resolve("steps.sources.yaml")),
            kafka,
            new SimpleMeterRegistry());
  }

  @AfterAll
  void stop() throws Exception {
    for (AutoCloseable part : List.of(ingest, job, statuses, modes, alerts)) {
      part.close();
    }
  }

  @Test
  @Order(1)
  void aDisturbanceIsTransientAndThenInsideAgain() {
    Status before = statuses.next(status -> isCd4(status, DeviceState.INSIDE));
    statuses.next(status -> isCd4(status, DeviceState.TRANSIENT));
    Status after =
        statuses.next(
            status ->
                isCd4(status, DeviceState.INSIDE) && Math.abs(status.pMw() - before.pMw()) > 20);

    assertThat(after.time()).isAfter(before.time());
    assertThat(statuses.all()).noneMatch(status -> status.state() == DeviceState.OUTSIDE);
  }

  @Test
  @Order(2)
  void theInstalledGridHasItsKnownModeAndNoAlarm() {
    Modes known = modes.next(one -> one.state() == Modes.State.KNOWN);

    assertThat(known.modes().get(0).damping()).isCloseTo(0.0148, within(2e-4));
    assertThat(known.modes().get(0).participants().get(0).device()).isEqualTo("SG1");
    assertThat(known.lowDampingRatio()).isEqualTo(0.01);
    assertThat(alerts.all()).noneMatch(EvidenceIT::isLowDamping);
  }

  /** Both grids have one dispatch, so the same measurements serve. */
  @Test
  @Order(3)
  void theUnstableVariantAlarmsAndTheAlarmKeepsItsIdThroughARestart() {
    BundlePublisher.publish(kafka, withNoCertificates(GridFile.read(UNSTABLE)));
    Alert raised = alerts.next(EvidenceIT::isLowDamping);
    assertThat(raised.event()).isEqualTo(RAISED);
    assertThat(raised.severity()).isEqualTo(Alert.Severity.HIGH);
    assertThat(raised.devices()).contains("SG4");
    assertThat(raised.message()).contains("Model-based", "Hz with -");

    job.close();
    BundlePublisher.publish(kafka, installed);
    job = startJob();

    Alert cleared = alerts.next(alert -> isLowDamping(alert) && alert.event() == CLEARED);
    assertThat(cleared.id()).isEqualTo(raised.id());
  }

  private EmbeddedJob startJob() {
    var options = new JobOptions();
    new CommandLine(options)
        .registerConverter(Duration.class, Durations::parse)
        .parseArgs("--off-delay=1s");
    return options.start(kafka, folder.resolve("job"));
  }

  /** Live modes need the models alone. */
  private static Bundle withNoCertificates(Grid grid) {
    return Bundle.of(
        grid.facts(),
        grid.devices().stream()
            .map(
                device ->
                    Certificate.of(device, "none", new Proof.Refused("Not tried."), List.of()))
            .toList());
  }

  private static boolean isCd4(Status status, DeviceState state) {
    return status.device().equals("CD4") && status.state() == state;
  }

  private static boolean isLowDamping(Alert alert) {
    return alert.kind() == Alert.Kind.LOW_DAMPING;
  }
}
