package io.gridcert.ingest.comtrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Scan;
import io.gridcert.ingest.testing.Run;
import io.gridcert.ingest.testing.Waveforms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComtradeTest {
  private static final String SOURCE = "type: comtrade, file: a.cfg";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1991, ASCII, 1200, true, 12:00:02",
    "1991, BINARY, 960, true, 12:00:02",
    "1999, ASCII, 1000, false, 12:00:02",
    "1999, BINARY, 2000, true, 12:00:02",
    "2013, BINARY32, 4800, false, 10:30:02",
    "2013, FLOAT32, 1920, true, 10:30:02"
  })
  void waveformsGiveTheirOperatingPoint(
      int revision, String encoding, double rate, boolean statesRate, String end)
      throws IOException {
    new Waveforms(revision, encoding, rate, statesRate, (int) (2 * rate)).write(folder);

    Estimate last = Run.of(folder, SOURCE, Waveforms.DEVICE).last();

    assertThat(last.point().v()).isCloseTo(1, within(2e-4));
    assertThat(last.point().pMw()).isCloseTo(30, within(0.02));
    assertThat(last.point().qMvar()).isCloseTo(17.32, within(0.02));
    assertThat(last.steady()).isTrue();
    assertThat(last.inService()).isTrue();
    assertThat(last.controllerInService()).isFalse();
    long endMs = Instant.parse("2026-03-04T" + end + "Z").toEpochMilli();
    assertThat(last.timeMs()).isBetween(endMs - 120, endMs);
    if (revision == 2013) {
      assertThat(last.angleDeg()).isCloseTo(-0.036 * (last.timeMs() - endMs + 2000), within(0.1));
    } else {
      assertThat(last.angleDeg()).as("the clock's quality is not stated").isNull();
    }
  }

  @Test
  void aFaultNamesItsPlace() throws IOException {
    new Waveforms(1999, "ASCII", 1200, true, 600).write(folder);
    Path dat = folder.resolve("a.DAT");
    Files.writeString(
        dat, Files.readString(dat).replace("\n9,", "\n9,x").replaceAll("\n600,.*", ""));
    Run run = new Run();
    assertThatThrownBy(() -> run.read(folder, SOURCE, Waveforms.DEVICE))
        .hasMessageContaining("2 rows");
    assertThat(String.join("\n", run.warnings())).contains("a.DAT:9", "after 599 of its 600");

    assertThatThrownBy(() -> Run.of(folder, SOURCE + ", keepTimes: true", Waveforms.DEVICE))
        .hasMessageContaining("zone: UTC");

    Path cfg = folder.resolve("a.cfg");
    Files.writeString(cfg, Files.readString(cfg).replace("24,6A", "24,999999A"));
    assertThatThrownBy(() -> Run.of(folder, SOURCE, Waveforms.DEVICE))
        .hasMessageContainingAll("a.cfg:9", "expected an analog channel");
  }

  @ParameterizedTest
  @CsvSource({
    "1991-ascii, 2015-09-17T10:52:52.987545Z, 43, 7.35",
    "1999-ascii, 2015-11-18T05:33:03.765333Z, 4, 0.0667",
    "1999-binary, 2012-04-06T06:42:59.391076Z, 85, 1.7",
    "2013-ascii, 2011-01-12T11:25:30.075011Z, 2, 0.0333",
    "2013-binary32, 2010-02-22T21:41:29.659551Z, 5, 0.1"
  })
  void everyPublicFileReads(String name, Instant start, int cycles, double seconds) {
    List<Double> times = new ArrayList<>();
    readPublic(name, scan -> times.add(scan.timeMicros() / 1e6 - start.toEpochMilli() / 1e3));
    assertThat(times).hasSize(cycles).isSorted();
    assertThat(times.get(0)).isBetween(0.0, 0.012);
    assertThat(times.get(cycles - 1)).isBetween(seconds - 0.03, seconds);
  }

  /** This relay records its own phasors beside the waveforms; before the fault they must agree. */
  @Test
  void theTransformAgreesWithAPublicRelaysOwnPhasors() {
    List<double[]> pairs = new ArrayList<>();
    readPublic(
        "1999-binary",
        scan -> {
          for (int phase = 0; phase < 3; phase++) {
            pairs.add(
                new double[] {scan.phasor(88 + 4 + phase).magnitude(), scan.value(8 + 2 * phase)});
          }
        });
    assertThat(pairs.subList(0, 60))
        .allSatisfy(pair -> assertThat(pair[0]).isCloseTo(pair[1], withinPercentage(1)));
  }

  private static void readPublic(String name, Consumer<Scan> scans) {
    Path cfg = TestFiles.publicData("comtrade/" + name + ".cfg");
    Feed feed =
        new Feed() {
          @Override
          public void channels(List<Channel> channels) {
            assertThat(channels).isNotEmpty();
          }

          @Override
          public void scan(Scan scan) {
            scans.accept(scan);
          }

          @Override
          public void discarded(Discard cause, String detail) {
            throw new AssertionError(detail);
          }
        };
    new ComtradeRecording(cfg, HeaderReader.read(cfg, null, null), feed).readAll();
  }
}
