package io.gridcert.app.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.BundleFile;
import io.gridcert.core.device.Device;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.dashboards.alarms.Action;
import io.gridcert.dashboards.feed.ActionLog;
import io.gridcert.grid.file.GridFile;
import io.gridcert.messaging.certificates.BundleRecords;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.message.Alert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records a new release's fixtures from a real run, as docs/compatibility.md describes. */
@EnabledIfSystemProperty(
    named = "gridcert.release",
    matches = ".+",
    disabledReason = "runs only to record a release")
class ReleaseRecordingIT {
  private final Path release =
      TestFiles.project(
          "app/src/test/resources/releases/" + System.getProperty("gridcert.release"));
  private final KafkaSettings kafka = TestBroker.freshTopics();

  @Test
  void recordsThePromisedSignatures() throws IOException {
    write(ApiSignatures.FILE_NAME, ApiScanner.project(TestFiles.project("")).lines());
    Path listed = TestFiles.project(ReleaseApiTest.NEWLY_PROMISED);
    Files.write(
        listed, Files.readAllLines(listed).stream().filter(line -> line.startsWith("#")).toList());
  }

  @Test
  void recordsEveryMachine() throws IOException {
    Path grid = release.resolve("machines/grid.yaml");
    Path bundle = release.resolve("machines/bundle.json");
    assertThat(bundle).as("a recorded release is never recorded again").doesNotExist();
    Cli certified = Cli.run("certify", grid, "-o", bundle);
    assertThat(bundle).as(certified.err()).exists();
    List<String> models = new ArrayList<>();
    for (Device device : GridFile.read(grid).devices()) {
      models.add(
          new JsonMapper().writeValueAsString(RecordedModel.of(device, 1.02, 0.3, 0.7, 0.15)));
    }
    write("machines/models.jsonl", models);
    Cli checked =
        Cli.run("check", bundle, release.resolve("machines/estimates.csv"), "--format=csv");
    assertThat(checked.out()).as(checked.err()).contains(",INSIDE,", ",OUTSIDE,");
    write("machines/check.csv", checked.out().lines().toList());
  }

  @Test
  void recordsEveryFormat(@TempDir Path folder) throws Exception {
    Path bundle = release.resolve("bundle.json");
    assertThat(bundle).as("a recorded release is never recorded again").doesNotExist();
    assertThat(Cli.run("certify", release.resolve("grid.yaml"), "-o", bundle).status()).isZero();
    try (var alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class)) {
      try (var job = monitor(folder, bundle, "--savepoint-on-exit=saved")) {
        sendAnOldExport();
        shelve(alerts.next(alert -> alert.kind() == Alert.Kind.REGION_EXIT));
        assertThat(job.interrupt()).isZero();
        Path taken = folder.resolve(job.out().strip());
        Path savepoint = Files.createDirectory(release.resolve("savepoint"));
        Files.copy(taken.resolve("_metadata"), savepoint.resolve("_metadata"));
      }
      try (var job = monitor(folder, bundle, "--off-delay=1s")) {
        sendTheDispatch();
        alerts.next(alert -> alert.event() == Alert.Event.CLEARED);
        assertThat(job.interrupt()).isZero();
      }
    }
    for (Topic topic : Topic.values()) {
      write(
          topic.suffix() + ".jsonl", topic == Topic.CERTIFICATES ? records(bundle) : sample(topic));
    }
    Cli checked = Cli.run("check", bundle, release.resolve("estimates.jsonl"), "--format=csv");
    write("check.csv", checked.out().lines().toList());
  }

  private GridcertProcess monitor(Path folder, Path bundle, String flag) {
    var job = GridcertProcess.start(folder, "monitor", bundle, TestBroker.flags(kafka), flag);
    job.awaitErr("Monitoring");
    return job;
  }

  /** Dated well back, so that the savepoint is in the past by any machine's clock. */
  private void sendAnOldExport() {
    long startMs = Instant.parse("2024-03-01T12:00:00Z").toEpochMilli();
    try (var writer = TopicWriter.byKey(kafka, Topic.ESTIMATES)) {
      writer.send("G1", EstimateCodec.encode(Estimate.of("G1", 5000, 1, 70, 15)));
      for (long ms = 0; ms < 3000; ms += 100) {
        writer.send("L3", EstimateCodec.encode(Estimate.of("L3", startMs + ms, 1, 10, -20)));
      }
      writer.flush();
    }
  }

  private void sendTheDispatch() throws InterruptedException {
    try (var writer = TopicWriter.byKey(kafka, Topic.ESTIMATES)) {
      for (int step = 0; step < 60; step++) {
        long now = System.currentTimeMillis();
        for (Estimate estimate :
            List.of(
                Estimate.of("G1", now, 1.02, 70.46, 13.44).withAngleDeg(0.0).withSource("pmu"),
                Estimate.of("Wind park/2", now, 1.0158, 20, 5)
                    .withError(new Uncertainty(0.001, 0.1, 0.1, 0)),
                Estimate.of("L3", now, 1.0035, -90, -20))) {
          writer.send(estimate.device(), EstimateCodec.encode(estimate));
        }
        Thread.sleep(200);
      }
      writer.flush();
    }
  }

  private void shelve(Alert alarm) {
    Instant now = Instant.now();
    var action =
        new Action(
            Action.FORMAT_VERSION,
            Action.Type.SHELVE,
            alarm.id(),
            alarm.device(),
            alarm.kind(),
            "desk 1",
            now,
            now.plusSeconds(600),
            "planned export");
    new ActionLog(kafka).append(List.of(action));
  }

  /** The last message of each shape: the same fields and texts, whatever the numbers. */
  private List<String> sample(Topic topic) {
    Map<String, String> shapes = new LinkedHashMap<>();
    try (var reader = new TopicReader<>(kafka, topic, bytes -> new String(bytes, UTF_8))) {
      reader.all().forEach(json -> shapes.put(json.replaceAll("[\\d.E]|(?<=\\w)-", ""), json));
    }
    assertThat(shapes).as(topic.suffix()).isNotEmpty();
    return List.copyOf(shapes.values());
  }

  /** A key, a tab and a value on each line. */
  private static List<String> records(Path bundle) {
    List<String> lines = new ArrayList<>();
    BundleRecords.forEach(
        BundleFile.read(bundle), (key, value) -> lines.add(key + "\t" + new String(value, UTF_8)));
    return lines;
  }

  private void write(String name, List<String> lines) throws IOException {
    String file = name.replace("certificates.jsonl", "certificates.tsv");
    Files.write(release.resolve(file), lines, StandardOpenOption.CREATE_NEW);
  }
}
