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
import io.gridcert.ingest.service.KafkaSink;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import io.gridcert.messaging.kafka.TopicTail;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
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

  /** The old topic's leaders have changed, but for that of the partition that was added last. */
  @Test
  void everyDeviceIsWrittenToATopicThatWasMadeAnewAndThenWidened() throws Exception {
    try (var broker = new TestBroker(folder, Map.of())) {
      var attentive = Map.of("metadata.max.age.ms", "100");
      var own = new KafkaSettings(broker.settings().bootstrap(), attentive, "anew");
      String topic = own.topic(Topic.ESTIMATES);
      try (Admin admin = own.newAdmin()) {
        admin.createTopics(List.of(new NewTopic(topic, 9, (short) 1))).all().get();
        broker.close();
        broker.start();
        var ten = Map.of(topic, NewPartitions.increaseTo(10));
        admin.createPartitions(ten).all().get();
        var sink = new KafkaSink(own, new SimpleMeterRegistry(), warning -> {});
        try {
          awaitEachPartition(sink, own, 10);
          admin.deleteTopics(List.of(topic)).all().get();
          admin.createTopics(List.of(new NewTopic(topic, 4, (short) 1))).all().get();
          awaitEachPartition(sink, own, 4);
          admin.createPartitions(ten).all().get();
          awaitEachPartition(sink, own, 10);
        } finally {
          sink.close();
        }
      }
    }
  }

  private static void awaitEachPartition(KafkaSink sink, KafkaSettings kafka, int partitions) {
    Set<Integer> written = new HashSet<>();
    try (var tail = new TopicTail(kafka, Topic.ESTIMATES)) {
      await()
          .pollInSameThread()
          .atMost(TopicReader.PATIENCE)
          .until(
              () -> {
                for (int device = 0; device < 50; device++) {
                  sink.accept(Estimate.of("G" + device, System.currentTimeMillis(), 1, 0, 0));
                }
                tail.poll(Duration.ofMillis(50)).forEach(each -> written.add(each.partition()));
                return written.size() == partitions;
              });
    }
  }

  private static String get(String address) throws Exception {
    try (InputStream in = URI.create(address).toURL().openStream()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
