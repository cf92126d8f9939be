package io.gridcert.app.monitor;

import static io.gridcert.core.testing.Samples.INSIDE;
import static io.gridcert.core.testing.Samples.OUTSIDE;
import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.messaging.message.Alert.Kind.DATA_LOST;
import static io.gridcert.messaging.message.Alert.Kind.REGION_EXIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.SteadyFeed;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.testing.Samples;
import io.gridcert.core.text.Durations;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.message.Status;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.embedded.EmbeddedJob;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** One real broker and one real job, taken through a day's events in order. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class MonitorIT {
  private static final OperatingPoint CONSUMING = new OperatingPoint(1, -60, -10);
  private static final long HOUR_AGO_MS = System.currentTimeMillis() - 3_600_000;
  private static final Certificate G1 =
      Samples.certify(Samples.machine("G1").controllerInstalled(true).staleAfterMs(3000));
  private static final Certificate G2 =
      Samples.certify(Samples.machine("G2").controllerInstalled(true));
  private static final Bundle FIRST = Samples.bundle(G1, G2, Samples.load("L1"));
  private static final Bundle SECOND = Samples.bundle(G1, Samples.load("L1"), Samples.load("L2"));

  private Path folder;
  private KafkaSettings kafka;
  private SteadyFeed feed;
  private EmbeddedJob job;
  private TopicReader<Alert> alerts;
  private TopicReader<Status> statuses;
  private TopicReader<Verdict> verdicts;
  private TopicReader<Rejection> rejections;

  @BeforeAll
  void startOnABacklogWithNoBundle(@TempDir Path temporary) {
    folder = temporary.resolve("a data folder");
    openNewTopics();
    for (int i = 0; i < 100; i++) {
      feed.send("G2", HOUR_AGO_MS + 100L * i, i >= 10 && i < 40 ? OUTSIDE : INSIDE);
    }
    job = start("one", null);
  }

  @AfterAll
  void stop() throws Exception {
    for (AutoCloseable part : List.of(job, feed, alerts, statuses, verdicts, rejections)) {
      part.close();
    }
  }

  @Test
  @Order(1)
  void aBacklogWaitsForItsCertificatesAndAlarmsByItsOwnTimes() {
    assertThat(verdicts.next(any -> true).reasons().get(0)).contains("waiting for a whole bundle");
    BundlePublisher.publish(kafka, FIRST);

    Alert raised = alerts.next(event(REGION_EXIT, RAISED, "G2"));
    assertThat(raised.since()).isEqualTo(Instant.ofEpochMilli(HOUR_AGO_MS + 1000));
    assertThat(raised.time()).isEqualTo(Instant.ofEpochMilli(HOUR_AGO_MS + 2000));
    assertThat(alerts.next(event(REGION_EXIT, CLEARED, "G2")).id()).isEqualTo(raised.id());
    statuses.next(status -> status.reason().equals("stale-backlog"));
    assertThat(statuses.all()).allMatch(status -> status.state() == DeviceState.UNKNOWN);
    assertThat(verdicts.all()).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);
    assertThat(rejections.all()).isEmpty();
  }

  @Test
  @Order(2)
  void anExitIsRaisedAndCleared() {
    feed.hold("G1", INSIDE);
    feed.hold("G2", INSIDE);
    feed.hold("L1", CONSUMING);
    assertThat(verdicts.next(is(GridState.CERTIFIED)).assumptions()).containsAll(Bundle.LIMITS);

    feed.hold("G2", OUTSIDE);
    Alert raised = alerts.next(event(REGION_EXIT, RAISED, "G2"));
    assertThat(raised.certificateHash()).isEqualTo(G2.hash());
    assertThat(raised.message()).contains("G2", "MW", "Mvar");
    assertThat(verdicts.next(is(GridState.NOT_CERTIFIED)).reasons().get(0)).contains("G2");

    feed.hold("G2", INSIDE);
    assertThat(alerts.next(event(REGION_EXIT, CLEARED, "G2")).id()).isEqualTo(raised.id());
    verdicts.next(is(GridState.CERTIFIED));
  }

  @Test
  @Order(3)
  void junkIsRejectedWithItsCauseAndOrigin() throws Exception {
    String body = "{\"device\":\"%s\",\"time\":%s,\"v\":%s,\"pMw\":90,\"qMvar\":50}";
    long now = System.currentTimeMillis();
    Map<String, String> junk = new LinkedHashMap<>();
    junk.put("not-json", "hello");
    junk.put("empty", null);
    junk.put("oversized", " ".repeat(200_000));
    junk.put("too-deep", "{\"x\":" + "[".repeat(5000));
    junk.put("non-finite", body.formatted("G2", now, "1e999"));
    junk.put("unknown-device", body.formatted("G9", now, 1));
    junk.put("time-in-future", body.formatted("G2", now + 3_600_000, 1));
    junk.put("time-too-old", body.formatted("G2", "\"1970-01-01T00:00:05Z\"", 1));
    for (var each : junk.entrySet()) {
      var stored = feed.store("G2", each.getValue());
      Rejection rejection = rejections.next(any -> true);
      assertThat(rejection.reason()).isEqualTo(each.getKey());
      assertThat(rejection.origin())
          .isEqualTo(new Rejection.Origin(stored.topic(), stored.partition(), stored.offset()));
    }
    // The counts would start again if the job had restarted.
    verdicts.next(
        is(GridState.CERTIFIED)
            .and(verdict -> verdict.pipeline().rejections().keySet().equals(junk.keySet())));
  }

  @Test
  @Order(4)
  void silenceTurnsADeviceUnknownAndRaisesAnAlarm() {
    statuses.skipToEnd();
    verdicts.skipToEnd();
    feed.silence("G1");
    statuses.next(
        status -> status.device().equals("G1") && status.reason().equals("stale-silence"));
    verdicts.next(verdict -> verdict.reasons().toString().contains("G1 is UNKNOWN"));
    List<Alert> active = awaitAlarms(now -> now.stream().anyMatch(event(DATA_LOST, RAISED, "G1")));
    assertThat(active).noneMatch(alert -> alert.kind() == REGION_EXIT);

    feed.hold("G1", INSIDE);
    awaitAlarms(List::isEmpty);
  }

  @Test
  @Order(5)
  void aDamagedBundleIsIgnoredAndAWholeOneIsSwappedInUnderLoad() {
    spoilTheCertificatesTopic();
    feed.hold("G2", OUTSIDE);
    Alert raised = alerts.next(event(REGION_EXIT, RAISED, "G2"));
    assertThat(raised.bundleHash()).isEqualTo(FIRST.hash());
    feed.hold("L2", CONSUMING);
    BundlePublisher.publish(kafka, SECOND);

    Alert cleared = alerts.next(alert -> alert.id().equals(raised.id()));
    assertThat(cleared.event()).isEqualTo(CLEARED);
    assertThat(cleared.message()).contains("no longer in the bundle");
    Verdict verdict =
        verdicts.next(
            each -> SECOND.hash().equals(each.bundleHash()) && each.state() == GridState.CERTIFIED);
    assertThat(verdict.counts()).containsEntry(DeviceState.INSIDE, 3);
    assertThat(verdict.pipeline().rejections())
        .as("counts since the first start")
        .containsKey("not-json");
    feed.silence("G2");
  }

  @Test
  @Order(6)
  void aSavepointRestoresAtAnotherParallelismAndExactlyOnce() {
    feed.hold("G1", OUTSIDE);
    Alert raised = alerts.next(event(REGION_EXIT, RAISED, "G1"));
    Path savepoint = job.savepoint(folder.resolve("savepoints"));
    // The savepoint does not know of this alarm.
    feed.hold("L1", new OperatingPoint(1, 30, 0));
    Alert later = alerts.next(event(REGION_EXIT, RAISED, "L1"));
    job.close();
    feed.hold("G1", INSIDE);
    feed.hold("L1", CONSUMING);
    verdicts.skipToEnd();

    job = start("two", savepoint, "--parallelism=3", "--exactly-once");

    awaitAlarms(List::isEmpty);
    verdicts.next(is(GridState.CERTIFIED));
    assertThat(alerts.all())
        .filteredOn(alert -> alert.kind() == REGION_EXIT && !alert.since().isBefore(raised.since()))
        .extracting(Alert::id)
        .containsOnly(raised.id(), later.id());
    // The first start read an hour-old backlog, which a restore must not read again.
    assertThat(rejections.all()).filteredOn(each -> each.reason().equals("not-json")).hasSize(1);
  }

  @Test
  @Order(7)
  void aRestartFindsItsCheckpointAndEveryEventWasWrittenOnce() {
    alerts.skipToEnd();
    feed.hold("G1", OUTSIDE);
    Alert raised = alerts.next(event(REGION_EXIT, RAISED, "G1"));
    job.close();
    feed.hold("G1", INSIDE);

    job = start("two", null, "--parallelism=2", "--exactly-once");
    assertThat(alerts.next(event(REGION_EXIT, CLEARED, "G1")).id()).isEqualTo(raised.id());
    awaitAlarms(List::isEmpty);
    assertThat(rejections.all()).filteredOn(each -> each.reason().equals("not-json")).hasSize(1);
    assertThat(
            alerts.all().stream().collect(groupingBy(Alert::id, mapping(Alert::event, toList()))))
        .allSatisfy(
            (id, events) -> assertThat(events).isIn(List.of(RAISED), List.of(RAISED, CLEARED)));
  }

  @Test
  @Order(8)
  void aCheckpointOutlivesItsTopics() throws Exception {
    alerts.skipToEnd();
    feed.hold("G1", OUTSIDE);
    Alert raised = alerts.next(event(REGION_EXIT, RAISED, "G1"));
    Path savepoint = job.savepoint(folder.resolve("savepoints"));
    stop();

    openNewTopics();
    // More records than the old log had, so that its offsets would be valid here, and skip some.
    long fromMs = System.currentTimeMillis() - 5000;
    for (int i = 0; i < 5000; i++) {
      feed.send("L1", fromMs + i, CONSUMING);
    }
    BundlePublisher.publish(kafka, SECOND);
    job = start("three", savepoint, "--exactly-once");
    assertThat(alerts.next(event(REGION_EXIT, RAISED, "G1")).id()).isEqualTo(raised.id());
    verdicts.next(verdict -> verdict.pipeline().estimates() + verdict.pipeline().ignored() == 5000);
  }

  private void openNewTopics() {
    kafka = TestBroker.freshTopics();
    alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class);
    statuses = TopicReader.of(kafka, Topic.STATUS, Status.class);
    verdicts = TopicReader.of(kafka, Topic.GRID, Verdict.class);
    rejections = TopicReader.of(kafka, Topic.REJECTED, Rejection.class);
    feed = new SteadyFeed(kafka);
  }

  private void spoilTheCertificatesTopic() {
    try (var tail = new TopicTail(kafka, Topic.CERTIFICATES);
        var writer = TopicWriter.inOrder(kafka, Topic.CERTIFICATES)) {
      List<String> keys = new ArrayList<>();
      do {
        tail.poll(Duration.ofMillis(100))
            .forEach(record -> keys.add(new String(record.key(), UTF_8)));
      } while (!tail.caughtUp());
      keys.forEach(key -> writer.send(key, "{junk".getBytes(UTF_8)));
      writer.flush();
    }
  }

  private EmbeddedJob start(String directory, Path savepoint, String... flags) {
    var options = new JobOptions();
    var line = new CommandLine(options).registerConverter(Duration.class, Durations::parse);
    line.parseArgs(
        Stream.concat(Stream.of("--off-delay=1s"), Stream.of(flags)).toArray(String[]::new));
    return options.start(kafka, folder.resolve(directory), savepoint);
  }

  /** Waits until the alarms that the topic leaves active pass the test. */
  private List<Alert> awaitAlarms(Predicate<List<Alert>> wanted) {
    while (true) {
      Map<String, Alert> active = new LinkedHashMap<>();
      alerts.all().forEach(alert -> active.put(alert.id(), alert));
      active.values().removeIf(alert -> alert.event() == CLEARED);
      if (wanted.test(List.copyOf(active.values()))) {
        return List.copyOf(active.values());
      }
      alerts.next(any -> true);
    }
  }

  private static Predicate<Alert> event(Alert.Kind kind, Alert.Event event, String device) {
    return alert -> alert.kind() == kind && alert.event() == event && device.equals(alert.device());
  }

  private static Predicate<Verdict> is(GridState state) {
    return verdict -> verdict.state() == state;
  }
}
