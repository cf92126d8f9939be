package io.gridcert.app.monitor;

import static io.gridcert.core.samples.SampleBatch.RATE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.SteadyFeed;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.ingest.service.RecordedSamples;
import io.gridcert.ingest.sources.SourcesFile;
import io.gridcert.messaging.certificates.BundlePublisher;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicWriter;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.samples.SampleCodec;
import io.gridcert.messaging.samples.SampleRecord;
import io.gridcert.stream.embedded.EmbeddedJob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The measured answer, through a real broker and job. */
class OscillationIT {
  private static final int FRAMES_A_SECOND = 30;

  @TempDir Path folder;

  @Test
  void withNoGridARecordingGivesOneAlarmThatPointsBeyondATieLine() throws Exception {
    Path sources = recording();
    try (var run =
        GridcertProcess.start(
            folder, "run", "--sources", sources, "--port=0", "--kafka-port=0", "--format=jsonl")) {
      run.awaitOut("\"CLEARED\".*\n");
      assertThat(run.interrupt()).isZero();

      List<JsonNode> rows =
          new JsonMapper().readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll();
      assertThat(rows)
          .extracting(row -> row.get("event").asText())
          .containsExactly("RAISED", "UPDATED", "CLEARED");
      assertThat(rows).extracting(row -> row.get("id")).containsOnly(rows.get(0).get("id"));
      assertThat(rows.get(1).get("message").asText())
          .contains("0.60 Hz", "The source lies beyond North tie.");
      assertThat(run.err()).doesNotContain("\tat ", "WARN");
    }
  }

  @Test
  void anOscillationEndsTheGreenAndKeepsItsIdThroughARescaledRestart() throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    List<SampleBatch> batches = new ArrayList<>();
    RecordedSamples.read(SourcesFile.read(recording()), batches::addAll, warning -> {});
    Consumer<LongPredicate> send =
        seconds ->
            send(kafka, batches.stream().filter(batch -> seconds.test(batch.second())).toList());
    try (var grid = new MonitoredGrid(kafka, folder);
        var rejected = TopicReader.of(kafka, Topic.REJECTED, Rejection.class)) {
      grid.startJob();
      grid.awaitCertified();
      grid.verdicts.skipToEnd();
      send.accept(second -> second < 80);
      Alert raised = grid.alerts.next(alert -> alert.kind() == Alert.Kind.OSCILLATION);
      assertThat(
              grid.verdicts
                  .next(verdict -> verdict.reasons().toString().contains("oscillation at 0.60 Hz"))
                  .state())
          .isEqualTo(GridState.UNKNOWN);

      grid.job.close();
      try (var writer = TopicWriter.byKey(kafka, Topic.SAMPLES)) {
        writer.send("G1", "no samples".getBytes(UTF_8));
        writer.flush();
      }
      send.accept(second -> second >= 80);
      grid.startJob("--parallelism=2");
      grid.alerts.next(
          alert -> alert.id().equals(raised.id()) && alert.event() == Alert.Event.CLEARED);
      grid.awaitCertified();

      assertThat(grid.alerts.all())
          .filteredOn(alert -> alert.kind() == Alert.Kind.OSCILLATION)
          .extracting(Alert::id)
          .containsOnly(raised.id());
      assertThat(rejected.all())
          .filteredOn(each -> each.origin().topic().endsWith(".samples"))
          .extracting(Rejection::reason)
          .containsExactly("not-json");
    }
  }

  @Test
  void aWeakModeThatTheModelLacksEndsStable() throws Exception {
    KafkaSettings kafka = TestBroker.freshTopics();
    Grid grid = GridFile.read(TestFiles.project("examples/ieee39/grid.yaml"));
    BundlePublisher.publish(
        kafka, Bundle.of(grid.facts(), grid.devices().stream().map(Certificate::pending).toList()));
    EmbeddedJob job = MonitoredGrid.options().start(kafka, folder);
    try (job;
        var feed = new SteadyFeed(kafka);
        var writer = TopicWriter.byKey(kafka, Topic.SAMPLES);
        var findings = TopicReader.of(kafka, Topic.MODES, Modes.class);
        var answers = TopicReader.of(kafka, Topic.OSCILLATIONS, Oscillations.class);
        var alerts = TopicReader.of(kafka, Topic.ALERTS, Alert.class)) {
      for (Device device : grid.devices()) {
        PhasorPoint at = device.dispatch();
        feed.hold(device.id(), new OperatingPoint(at.v(), at.pMw(), at.qMvar()));
      }
      findings.next(modes -> modes.finding() == Modes.Finding.STABLE);

      var mode = new RungMode(System.currentTimeMillis() / 1000 - 597);
      while (answers.all().stream()
          .allMatch(
              answer ->
                  answer.modes().stream().noneMatch(each -> each.until().isAfter(mode.fullAt())))) {
        mode.until(System.currentTimeMillis() / 1000).forEach(batch -> write(writer, batch));
        writer.flush();
      }

      Alert mismatch = alerts.next(alert -> alert.kind() == Alert.Kind.MODEL_MISMATCH);
      assertThat(mismatch.subject()).isEqualTo("measured damping");
      assertThat(mismatch.message()).containsPattern("at 0.4[456] Hz");
      assertThat(findings.next(modes -> "measured-damping".equals(modes.cause())).finding())
          .isEqualTo(Modes.Finding.UNKNOWN);
    }
  }

  /** A mode at 0.45 Hz with 1.5% damping, which noise keeps ringing between two machines. */
  private static final class RungMode {
    private static final double TURN = 2 * Math.PI * 0.45 / RATE;
    private static final double KEPT = Math.exp(-0.015 * TURN);

    private final Random noise = new Random(5);
    private final long firstSecond;
    private long second;
    private double last;
    private double before;

    RungMode(long firstSecond) {
      this.firstSecond = firstSecond;
      second = firstSecond;
    }

    Instant fullAt() {
      return Instant.ofEpochSecond(firstSecond + 599);
    }

    List<SampleBatch> until(long endSecond) {
      List<SampleBatch> batches = new ArrayList<>();
      for (; second < endSecond; second++) {
        float[][] mw = new float[2][RATE];
        for (int i = 0; i < RATE; i++) {
          double next =
              2 * KEPT * Math.cos(TURN) * last
                  - KEPT * KEPT * before
                  + 0.005 * noise.nextGaussian();
          before = last;
          last = next;
          mw[0][i] = (float) (600 + next + 0.02 * noise.nextGaussian());
          mw[1][i] = (float) (600 - next + 0.02 * noise.nextGaussian());
        }
        for (int k = 0; k < 2; k++) {
          float[] flat = new float[RATE];
          batches.add(
              new SampleBatch(
                  "SG" + (k + 1),
                  "pmus",
                  second,
                  5,
                  800,
                  false,
                  mw[k],
                  flat,
                  flat,
                  flat,
                  "g".repeat(RATE)));
        }
      }
      return batches;
    }
  }

  private static void write(TopicWriter writer, SampleBatch batch) {
    writer.send(batch.device(), SampleCodec.encode(new SampleRecord(batch, true)));
  }

  private static void send(KafkaSettings kafka, List<SampleBatch> batches) {
    try (var writer = TopicWriter.byKey(kafka, Topic.SAMPLES)) {
      batches.forEach(batch -> write(writer, batch));
      writer.flush();
    }
  }

  /**
   * From 40 s to 90 s, energy at 0.6 Hz comes in over a tie line, and G1 absorbs it. The grid runs
   * 0.05 Hz slow.
   */
  private Path recording() throws IOException {
    var noise = new Random(1);
    List<String> rows = new ArrayList<>(List.of("time,volts,deg,tieA,tieDeg,unitA,unitDeg"));
    for (int frame = 0; frame < 130 * FRAMES_A_SECOND; frame++) {
      double t = (double) frame / FRAMES_A_SECOND;
      double mw = t >= 40 && t < 90 ? 20 : 0;
      double phase = 2 * Math.PI * 0.6 * t;
      double deg = -18 * t + 0.02 * mw * Math.sin(phase) + 0.003 * noise.nextGaussian();
      var row =
          new StringBuilder(
              String.format(
                  Locale.ROOT,
                  "%.6f,%.1f,%.4f",
                  t,
                  199_186 + 20 * noise.nextGaussian(),
                  Math.IEEEremainder(deg, 360)));
      for (int sends : new int[] {1, -1}) {
        double p = 300 + sends * mw * Math.cos(phase) + 0.3 * noise.nextGaussian();
        double q = 40 + 0.3 * noise.nextGaussian();
        row.append(
            String.format(
                Locale.ROOT,
                ",%.3f,%.4f",
                1e6 * Math.hypot(p, q) / (3 * 199_186),
                Math.IEEEremainder(deg - Math.toDegrees(Math.atan2(q, p)), 360)));
      }
      rows.add(row.toString());
    }
    Files.write(folder.resolve("pmus.csv"), rows);
    return Files.writeString(
        folder.resolve("sources.yaml"),
        """
        sources:
          - name: pmus
            type: csv
            file: pmus.csv
            speed: 30
            devices:
              - {id: North tie, tieLine: true, baseKv: 345, ratingMva: 1000,
                 voltage: {magnitude: volts, angleDeg: deg}, current: {magnitude: tieA, angleDeg: tieDeg}}
              - {id: G1, baseKv: 345, ratingMva: 500,
                 voltage: {magnitude: volts, angleDeg: deg}, current: {magnitude: unitA, angleDeg: unitDeg}}
        """);
  }
}
