package io.gridcert.app.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.app.testing.Cli;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.app.testing.TestBroker;
import io.gridcert.app.testing.TopicReader;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.estimate.EstimateCodec;
import io.gridcert.messaging.kafka.KafkaSettings;
import io.gridcert.messaging.kafka.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishIT {
  private static final String BY_DEVICE =
      """
      device,time,v,pMw,qMvar
      A,2026-03-01T12:00:00Z,1,1,0
      A,2026-03-01T12:01:00Z,1,3,0
      B,2026-03-01T12:00:30Z,1,2,0
      B,2026-03-01T12:01:30Z,1,4,0
      """;

  private final KafkaSettings kafka = TestBroker.freshTopics();
  @TempDir Path folder;

  @Test
  void movesTimesToNowAndNeverPastIt() throws IOException {
    long before = System.currentTimeMillis();
    Cli result = publish(BY_DEVICE, "--speed", 300);
    long after = System.currentTimeMillis();

    assertThat(result.status()).as(result.err()).isZero();
    List<Estimate> sent = sent();
    assertThat(sent).extracting(e -> e.point().pMw()).containsExactly(1.0, 2.0, 3.0, 4.0);
    assertThat(sent).allSatisfy(e -> assertThat(e.timeMs()).isBetween(before, after));
    assertThat(sent.get(3).timeMs() - sent.get(0).timeMs()).isGreaterThanOrEqualTo(300);
  }

  @Test
  void keepsTimesAndReportsABadRowWithItsLine() throws IOException {
    Cli result = publish(BY_DEVICE.replace("1,3,0", "1,three,0"), "--speed", 1e6, "--keep-times");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).containsOnlyOnce("estimates.csv:3").contains("estimates: 3.");
    assertThat(sent())
        .extracting(e -> Instant.ofEpochMilli(e.timeMs()).toString())
        .containsExactly("2026-03-01T12:00:00Z", "2026-03-01T12:00:30Z", "2026-03-01T12:01:30Z");
  }

  private Cli publish(String rows, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("estimates.csv"), rows);
    return Cli.run(
        GridcertProcess.words("publish", file, flags, TestBroker.flags(kafka)).toArray());
  }

  private List<Estimate> sent() {
    try (var reader = new TopicReader<>(kafka, Topic.ESTIMATES, EstimateCodec::decode)) {
      return reader.all().stream().sorted(Comparator.comparingLong(Estimate::timeMs)).toList();
    }
  }
}
