package io.gridcert.app.monitor;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.app.testing.SteadyFeed;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.testing.Samples;
import io.gridcert.core.text.Durations;
import io.gridcert.dashboards.Console;
import io.gridcert.dashboards.ConsoleSettings;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.Topics;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.embedded.EmbeddedJob;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.awaitility.core.ThrowingRunnable;
import picocli.CommandLine;

/** One machine, G1, with its feed, a job and a console, all in this JVM. It starts inside. */
final class MonitoredGrid implements AutoCloseable {
  static final Bundle BUNDLE =
      Samples.bundle(Samples.certify(Samples.machine("G1").controllerInstalled(true)));

  final SteadyFeed feed;
  final TopicReader<Alert> alerts;
  final TopicReader<Verdict> verdicts;
  EmbeddedJob job;

  private final KafkaSettings kafka;
  private final Path folder;
  private final Console console;
  private final PrometheusMeterRegistry metrics =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  MonitoredGrid(KafkaSettings kafka, Path folder) {
    this.kafka = kafka;
    this.folder = folder;
    Topics.ensureAll(kafka);
    BundlePublisher.publish(kafka, BUNDLE);
    alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class);
    verdicts = TopicReader.of(kafka, Topic.GRID, Verdict.class);
    feed = new SteadyFeed(kafka);
    feed.hold("G1", Samples.INSIDE);
    console = Console.start(kafka, ConsoleSettings.onLoopback(0), metrics);
  }

  static JobOptions options(String... flags) {
    var options = new JobOptions();
    new CommandLine(options)
        .registerConverter(Duration.class, Durations::parse)
        .parseArgs(
            Stream.concat(Stream.of("--off-delay=1s"), Stream.of(flags)).toArray(String[]::new));
    return options;
  }

  static void eventually(ThrowingRunnable assertion) {
    await().atMost(TopicReader.PATIENCE).pollInSameThread().untilAsserted(assertion);
  }

  void startJob(String... flags) {
    job = options(flags).start(kafka, folder);
  }

  void awaitCertified() {
    eventually(
        () -> Assertions.assertThat(page().at("/grid/state").asText()).isEqualTo("CERTIFIED"));
  }

  JsonNode page() throws IOException {
    try (var in = console.address().resolve("api/state").toURL().openStream()) {
      return new JsonMapper().readTree(in);
    }
  }

  String notices() throws IOException {
    return page().get("notices").toString();
  }

  String metrics() {
    return metrics.scrape();
  }

  @Override
  public void close() throws InterruptedException {
    try (feed;
        alerts;
        verdicts;
        console) {
      if (job != null) {
        job.close();
      }
    }
  }
}
