package io.gridcert.ingest.service;

import static io.gridcert.ingest.testing.Live.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.ingest.sources.Sources;
import io.gridcert.ingest.sources.SourcesFile;
import io.gridcert.ingest.testing.Live;
import io.gridcert.ingest.testing.Run;
import io.gridcert.ingest.testing.Streams;
import io.gridcert.messaging.samples.SampleRecord;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IngestTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final long LAST_MS = Streams.micros(90) / 1000;

  @TempDir Path folder;
  private final SimpleMeterRegistry registry = new SimpleMeterRegistry();

  @BeforeEach
  void recordThreeSeconds() throws Exception {
    Files.write(
        folder.resolve("a.bin"),
        Streams.join(
            Streams.cfg2(Streams.FLOATS), Streams.frames(0, 91, i -> Streams.frame(i, 0))));
  }

  @Test
  void aRecordingIsReplayedAtItsPaceFromNowAndThenEnds() {
    long before = System.currentTimeMillis();
    try (var live = new Live(yaml("speed: 10"))) {
      assertThat(live.ingest.ended()).succeedsWithin(PATIENCE);
      long after = System.currentTimeMillis();
      assertThat(live.estimates)
          .hasSize(29)
          .allMatch(e -> e.timeMs() >= before && e.timeMs() <= after);
      assertThat(live.estimates.get(28).timeMs() - live.estimates.get(0).timeMs())
          .isBetween(279L, 281L);
      assertThat(live.count("estimates")).isEqualTo(29);
    }
  }

  @Test
  void whileTheSinkIsStuckTheOldestAreDroppedAndCounted() {
    var stuck = new CompletableFuture<Void>();
    List<Estimate> sent = new CopyOnWriteArrayList<>();
    Sink sink =
        estimate -> {
          stuck.join();
          sent.add(estimate);
        };
    Sources sources = parse("buffer: 5\n" + yaml("keepTimes: true, speed: 1000"));
    try (var ingest = Ingest.start(sources, sink, registry)) {
      eventually(() -> dropped() >= 23);
      assertThat(registry.get("gridcert.ingest.buffered").gauge().value()).isLessThanOrEqualTo(5);
      stuck.complete(null);
      assertThat(ingest.ended()).succeedsWithin(PATIENCE);
    }
    assertThat(sent.size() + dropped()).isEqualTo(29);
    assertThat(sent).extracting(Estimate::timeMs).endsWith(LAST_MS - 100, LAST_MS);
  }

  @ParameterizedTest
  @CsvSource({"speed: 1, false", "speed: 10, true"})
  void samplesAreMovedToNowOnlyAtTheRecordingsOwnPace(String speed, boolean replayed) {
    List<SampleRecord> sent = new CopyOnWriteArrayList<>();
    long fromMs = replayed ? LAST_MS - 3000 : System.currentTimeMillis();
    try (var ingest =
        Ingest.start(parse(yaml(speed)), estimate -> {}, sent::add, registry, warning -> {})) {
      assertThat(ingest.ended()).succeedsWithin(PATIENCE);
    }
    long untilMs = replayed ? LAST_MS : System.currentTimeMillis();
    assertThat(sent)
        .hasSizeBetween(2, 3)
        .allMatch(
            each ->
                each.replayed() == replayed && each.endMs() > fromMs && each.endMs() <= untilMs);
    assertThat(sent.get(1).batch().goodSamples()).isPositive();
  }

  @Test
  void aSinkThatFailsEndsIngest() {
    Sink broken =
        estimate -> {
          throw new IllegalStateException("no room");
        };
    try (var ingest = Ingest.start(parse(yaml("speed: 10")), broken, registry)) {
      assertThat(ingest.ended())
          .failsWithin(PATIENCE)
          .withThrowableThat()
          .withMessageContaining("no room");
    }
  }

  @Test
  void aRecordingThatDoesNotFitItsMappingStartsNothing() {
    Sources sources = parse(yaml("speed: 1").replace("current: I", "current: IA"));
    assertThatThrownBy(() -> Ingest.start(sources, estimate -> {}, registry))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("sources.yaml:3", "did you mean 'I'", "channels are: V, I");
    assertThat(registry.getMeters()).isEmpty();
  }

  private double dropped() {
    return registry.get("gridcert.ingest.dropped").tag("source", "s").counter().count();
  }

  private String yaml(String keys) {
    return Run.yaml(
        "type: c37118, file: '" + folder.resolve("a.bin") + "', " + keys, Streams.DEVICE);
  }

  private static Sources parse(String yaml) {
    return SourcesFile.parse(yaml, Path.of("sources.yaml"));
  }
}
