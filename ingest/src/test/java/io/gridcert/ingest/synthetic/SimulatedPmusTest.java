package io.gridcert.ingest.synthetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Side;
import io.gridcert.ingest.service.Ingest;
import io.gridcert.ingest.sources.SourcesFile;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatedPmusTest {
  private static final long START = 1_800_000_000_000_000L;
  private static final String ODD_ID = "G \"1\": {ü}, #\\";
  private static final PmuReading READING = PmuReading.of(new PhasorPoint(0.984, -12, 650, 198));

  @Test
  void readingsSurviveTheWire() {
    var fleet = new PmuFleet(List.of(new Pmu(ODD_ID, 800, Side.DEVICE, true)), 60, 30, false);
    List<Estimate> estimates = new CopyOnWriteArrayList<>();
    try (var server = PmuServer.start(fleet, 0);
        var ingest = Ingest.start(server.sources(), estimates::add, new SimpleMeterRegistry())) {
      await().atMost(Duration.ofSeconds(60)).until(() -> server.listeners() == 1);
      for (int frame = 0; frame <= 60; frame++) {
        server.send(START + frame * 1_000_000L / 30, List.of(READING));
      }
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> estimates.stream().anyMatch(e -> e.timeMs() == START / 1000 + 2000));
      assertThat(ingest.ended()).isNotDone();
    }
    Estimate last = estimates.get(estimates.size() - 1);
    assertThat(last.device()).isEqualTo(ODD_ID);
    assertThat(last.side()).isEqualTo(Side.DEVICE);
    assertThat(last.controllerInService()).isTrue();
    assertMatchesReading(last);
  }

  @Test
  void aFleetTooLargeForOneConfigurationFrameIsRecordedAndReadBack(@TempDir Path folder)
      throws Exception {
    List<Pmu> pmus =
        IntStream.range(0, 600).mapToObj(i -> new Pmu("G" + i, 800, Side.TERMINAL, false)).toList();
    List<PmuRecording.Moment> moments =
        IntStream.rangeClosed(0, 15)
            .mapToObj(
                i ->
                    new PmuRecording.Moment(
                        START + i * 100_000L, Collections.nCopies(600, READING)))
            .toList();
    Path sources = Files.createDirectory(folder.resolve("other")).resolve("sources.yaml");
    PmuRecording.write(
        new PmuFleet(pmus, 50, 10, false), moments, folder.resolve("a.bin"), sources);

    List<Estimate> estimates = new ArrayList<>();
    Ingest.convert(SourcesFile.read(sources), estimates::add, warning -> {});

    Estimate last = estimates.get(estimates.size() - 1);
    assertThat(last.device()).isEqualTo("G599");
    assertThat(last.controllerInService()).isNull();
    assertMatchesReading(last);
  }

  private static void assertMatchesReading(Estimate estimate) {
    assertThat(estimate.quality()).isEqualTo(Estimate.Quality.GOOD);
    assertThat(estimate.steady()).isTrue();
    assertThat(estimate.point().v()).isCloseTo(0.984, within(1e-6));
    assertThat(estimate.point().pMw()).isCloseTo(650, within(1e-3));
    assertThat(estimate.point().qMvar()).isCloseTo(198, within(1e-3));
    assertThat(estimate.angleDeg()).isCloseTo(-12, within(1e-4));
    assertThat(estimate.error().pMw()).isLessThan(1e-3);
  }
}
