package io.gridcert.app.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IngestIT {
  @TempDir Path folder;
  private final KafkaSettings kafka = TestBroker.freshTopics();

  @Test
  void aRecordingReachesKafkaAndThenTheCommandEnds() throws Exception {
    Path sources = Recorded.twoSeconds(folder);
    Files.writeString(sources, Files.readString(sources).replace("idCode: 1", "speed: 20"));
    long before = System.currentTimeMillis();

    Cli run = Cli.run(GridcertProcess.words("ingest", sources, TestBroker.flags(kafka)).toArray());

    assertThat(run.status()).as(run.err()).isZero();
    try (var estimates = new TopicReader<>(kafka, Topic.ESTIMATES, EstimateCodec::decode)) {
      assertThat(estimates.all()).hasSize(15).allMatch(e -> e.timeMs() >= before);
    }
  }

  @Test
  void theScadaExampleRunsWithItsMetrics() throws Exception {
    Path example = TestFiles.project("examples/scada");
    try (var outstation =
            GridcertProcess.startJava(
                folder, Map.of(), List.of(example.resolve("Outstation.java").toString()), 0);
        var estimates = new TopicReader<>(kafka, Topic.ESTIMATES, EstimateCodec::decode)) {
      String address = outstation.awaitErr("Outstation on (\\S+)\\R").group(1);
      String yaml = Files.readString(example.resolve("sources.yaml"));
      Path sources =
          Files.writeString(folder.resolve("s.yaml"), yaml.replace("127.0.0.1:2404", address));
      try (var ingest =
          GridcertProcess.start(folder, "ingest", sources, "--port=0", TestBroker.flags(kafka))) {
        String metrics = ingest.awaitErr("Metrics: (\\S+/metrics)").group(1);

        Estimate generator = estimates.next(e -> e.device().equals("G1") && e.steady());
        assertThat(generator.point().v()).isCloseTo(1.01, within(1e-6));
        assertThat(generator.point().pMw()).isBetween(69.9, 90.1);
        Estimate town = estimates.next(e -> e.device().equals("Town") && e.steady());
        assertThat(town.point().pMw()).isCloseTo(-62, within(1e-9));
        assertThat(town.inService()).isTrue();
        assertThat(get(metrics)).contains("gridcert_ingest_dropped_total{source=\"plant-rtu\"} 0");

        outstation.kill();
        await()
            .atMost(TopicReader.PATIENCE)
            .until(() -> get(metrics).contains("gridcert_ingest_up{source=\"plant-rtu\"} 0"));
        ingest.awaitErr("source plant-rtu: .*trying again");
        assertThat(ingest.interrupt()).isZero();
      }
    }
  }

  private static String get(String address) throws Exception {
    try (InputStream in = URI.create(address).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
