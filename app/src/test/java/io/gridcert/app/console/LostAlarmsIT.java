package io.gridcert.app.console;

import static io.gridcert.app.console.Web.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.monitor.JobOptions;
import io.gridcert.app.testing.SteadyFeed;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.testing.Samples;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.core.text.Durations;
import io.gridcert.dashboards.Console;
import io.gridcert.dashboards.ConsoleSettings;
import io.gridcert.dashboards.alertmanager.Receiver;
import io.gridcert.dashboards.web.WebSettings;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.embedded.EmbeddedJob;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Trouble that once went unseen, from a real broker and job to a real Alertmanager's receiver. */
class LostAlarmsIT {
  private static final Bundle BUNDLE = Samples.bundle(Samples.load("A"), Samples.load("B"));
  private static final OperatingPoint INSIDE = new OperatingPoint(1, -50, 0);
  private static final OperatingPoint OUTSIDE = new OperatingPoint(1, 50, 0);

  @TempDir Path folder;
  private final KafkaSettings kafka = TestBroker.freshTopics();

  @Test
  void aSteppedClockEndsTheGreenAndAnUnsteadyDeviceAlarms() throws Exception {
    try (var feed = new SteadyFeed(kafka);
        EmbeddedJob job = startJob();
        var verdicts = TopicReader.of(kafka, Topic.GRID, Verdict.class);
        var alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class)) {
      feed.hold("A", INSIDE);
      feed.hold("B", INSIDE);
      for (long stepMs : new long[] {-60_000, 60_000}) {
        verdicts.skipToEnd();
        verdicts.next(verdict -> verdict.state() == GridState.CERTIFIED);
        feed.alter("A", each -> each.withPoint(OUTSIDE).withTimeMs(each.timeMs() + stepMs));
        verdicts.next(verdict -> verdict.reasons().toString().contains("wrongly dated"));
        Alert fault = alerts.next(alert -> alert.kind() == Alert.Kind.CLOCK_FAULT);
        assertThat(fault.device()).isEqualTo("A");
        feed.alter("A", each -> each);
        alerts.next(alert -> alert.id().equals(fault.id()) && alert.event() == Alert.Event.CLEARED);
      }

      feed.alter("B", each -> each.withSteady(false));
      Alert unsteady = alerts.next(alert -> alert.kind() == Alert.Kind.NOT_STEADY);
      assertThat(unsteady.device()).isEqualTo("B");
      assertThat(Duration.between(unsteady.since(), unsteady.time()))
          .isLessThan(Duration.ofSeconds(30));
    }
  }

  @Test
  void anExitWhileTheJobAndTheConsoleWereDownPagesOnce() throws Exception {
    TestFiles.tool(Alertmanager.TOOL);
    try (var alertmanager = new Alertmanager(folder, "2s");
        var feed = new SteadyFeed(kafka);
        var alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class);
        Admin admin = kafka.newAdmin()) {
      long agoMs = System.currentTimeMillis() - 600_000;
      excursion(feed, "A", agoMs);
      try (EmbeddedJob job = startJob()) {
        Alert cleared =
            alerts.next(
                alert ->
                    alert.kind() == Alert.Kind.REGION_EXIT && alert.event() == Alert.Event.CLEARED);
        try (Console console = startConsole(alertmanager)) {
          eventually(() -> assertThat(paged(alertmanager, "resolved")).contains("A"));
          assertThat(paged(alertmanager, "firing")).contains("A");
          eventually(() -> assertThat(bookmark(admin)).isAfterOrEqualTo(cleared.issuedAt()));
        }

        int pages = paged(alertmanager, "firing").size();
        excursion(feed, "B", agoMs);
        alerts.next(
            alert ->
                alert.kind() == Alert.Kind.REGION_EXIT && alert.event() == Alert.Event.CLEARED);
        try (Console console = startConsole(alertmanager)) {
          eventually(() -> assertThat(paged(alertmanager, "resolved")).contains("B"));
          assertThat(paged(alertmanager, "firing").stream().skip(pages)).containsOnly("B");
        }
      }
    }
  }

  private Instant bookmark(Admin admin) throws Exception {
    String group =
        admin.listGroups().all().get().stream()
            .map(GroupListing::groupId)
            .filter(id -> id.startsWith(kafka.topicPrefix() + "-console-"))
            .findFirst()
            .orElseThrow();
    var offsets = admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata().get();
    return Instant.parse(offsets.values().iterator().next().metadata());
  }

  private static void excursion(SteadyFeed feed, String device, long fromMs) {
    for (int second = 0; second < 20; second++) {
      feed.send(device, fromMs + 1000L * second, second < 10 ? OUTSIDE : INSIDE);
    }
  }

  private static List<String> paged(Alertmanager alertmanager, String status) {
    return alertmanager.notified("REGION_EXIT", status).stream()
        .map(alert -> alert.at("/labels/device").asText())
        .toList();
  }

  private EmbeddedJob startJob() {
    BundlePublisher.publish(kafka, BUNDLE);
    var options = new JobOptions();
    new CommandLine(options)
        .registerConverter(Duration.class, Durations::parse)
        .parseArgs("--off-delay=1s", "--not-steady-delay=1s");
    return options.start(kafka, folder.resolve("job"));
  }

  private Console startConsole(Alertmanager alertmanager) {
    var settings =
        new ConsoleSettings(
            WebSettings.onLoopback(0),
            List.of(Receiver.parse(alertmanager.web().address())),
            Duration.ofSeconds(6));
    return Console.start(kafka, settings, new PrometheusMeterRegistry(PrometheusConfig.DEFAULT));
  }
}
