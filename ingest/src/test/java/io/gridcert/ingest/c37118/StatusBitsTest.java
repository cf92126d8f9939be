package io.gridcert.ingest.c37118;

import static io.gridcert.ingest.testing.Streams.DEVICE;
import static io.gridcert.ingest.testing.Streams.FLOATS;
import static io.gridcert.ingest.testing.Streams.VOLTS;
import static io.gridcert.ingest.testing.Streams.amperes;
import static io.gridcert.ingest.testing.Streams.cfg2;
import static io.gridcert.ingest.testing.Streams.frame;
import static io.gridcert.ingest.testing.Streams.frames;
import static io.gridcert.ingest.testing.Streams.join;
import static io.gridcert.ingest.testing.Streams.micros;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.ingest.signal.Phasor;
import io.gridcert.ingest.testing.Run;
import io.gridcert.ingest.testing.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What each bit of a frame does to the estimate. */
class StatusBitsTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "STAT {0}, time quality {1}")
  @CsvSource({
    "0x0000, 0x00, GOOD, true", "0x8000, 0x00, BAD, false", "0x4000, 0x00, BAD, false",
    "0xC000, 0x00, BAD, false", "0x2000, 0x00, GOOD, false", "0x1000, 0x00, GOOD, false",
    "0x080F, 0x00, GOOD, true", "0x0400, 0x00, GOOD, true", "0x0200, 0x00, SUSPECT, false",
    "0x0080, 0x00, GOOD, true", "0x0140, 0x00, GOOD, false", "0x01C0, 0x00, GOOD, false",
    "0x0010, 0x00, GOOD, false", "0x0090, 0x00, GOOD, true", "0x0000, 0x04, GOOD, true",
    "0x0000, 0x07, GOOD, false", "0x0000, 0x0F, GOOD, false", "0x0000, 0x70, GOOD, true"
  })
  void aClockSpoilsOnlyTheAngle(int stat, int timeQuality, Quality quality, boolean angle)
      throws IOException {
    Estimate last = read("", i -> with(frame(i, stat), 2, timeQuality)).last();
    assertThat(last.quality()).isEqualTo(quality);
    assertThat(last.angleDeg() != null).isEqualTo(angle);
    assertThat(last.steady()).isEqualTo(quality == Quality.GOOD);
  }

  @Test
  void aStatedClockErrorWidensTheAngleAndAReferenceOnTheSameClockCancelsIt() throws IOException {
    assertThat(read("", i -> frame(i, 0x0100)).last().error().angleDeg())
        .isCloseTo(0.2 + 360 * 60 * 1e-4, within(1e-3));
    assertThat(
            read(", angle: {reference: I, offsetDeg: -3}", i -> frame(i, 0x2000)).last().angleDeg())
        .isCloseTo(-3, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aChangeThatKeepsTheFramesLengthIsBadUntilItsConfigurationComes(int version)
      throws IOException {
    Configuration swapped = Streams.configuration(0xF, "I", "V");
    int before = version == 1 ? 0 : 0x0400;
    IntFunction<Frame> changed =
        i -> with(frame(swapped, micros(i), before ^ 0x0400, 1, amperes(i), VOLTS), version, 0);
    Files.write(
        folder.resolve("a.bin"),
        join(
            cfg2(FLOATS),
            frames(0, 60, i -> with(frame(i, before), version, 0)),
            frames(60, 90, changed),
            cfg2(swapped),
            frames(90, 180, changed)));

    Run run = Run.of(folder, "type: c37118, file: a.bin", DEVICE);

    assertThat(run.estimates())
        .filteredOn(e -> e.timeMs() >= micros(60) / 1000 && e.timeMs() < micros(90) / 1000)
        .isNotEmpty()
        .allMatch(e -> e.quality() == Quality.BAD);
    assertThat(run.last().steady()).isTrue();
    assertThat(run.last().point().v()).isCloseTo(1, within(1e-5));
  }

  @Test
  void aConcentratorsZerosAreNotAnOpenBreaker() throws IOException {
    Phasor zero = new Phasor(0, 0);
    assertThat(read(", inService: B0", i -> frame(FLOATS, micros(i), 0, 0, zero, zero)).estimates())
        .isNotEmpty()
        .allMatch(e -> e.quality() == Quality.BAD && e.inService());
  }

  @Test
  void aControllersBitIsReportedOnlyWhileItIsValid() throws IOException {
    assertThat(read(", controllerInService: B0", i -> frame(i, 0)).last().controllerInService())
        .isTrue();
    assertThat(read(", controllerInService: B1", i -> frame(i, 0)).last().controllerInService())
        .isFalse();
    assertThat(
            read(", controllerInService: {channel: B9, invert: true}", i -> frame(i, 0))
                .last()
                .controllerInService())
        .isNull();
  }

  @Test
  void thePublicConcentratorsEmptyPmusAreBad() {
    Run run =
        Run.of(
            TestFiles.publicData("c37118"),
            "type: c37118, file: four-pmus.bin",
            "station: PMU2, baseKv: 0.173, voltage: PMU2-PHS 1, current: PMU2-PHS 2");
    assertThat(run.estimates()).isNotEmpty().allMatch(e -> e.quality() == Quality.BAD);
  }

  @Test
  void droppedRepeatedAndLateFramesNeverTurnTimeBack() {
    Run run =
        Run.of(
            TestFiles.publicData("c37118"),
            "type: c37118, file: voltage-and-current.bin",
            "baseKv: 0.12, voltage: PZR.AV, current: PZR.AI");
    assertThat(run.estimates()).extracting(Estimate::timeMs).hasSizeGreaterThan(50).isSorted();
  }

  private static Frame with(Frame frame, int version, int timeQuality) {
    int fracsec = frame.fracsec() | timeQuality << 24;
    return new Frame(frame.type(), version, frame.idCode(), frame.soc(), fracsec, frame.body());
  }

  private Run read(String moreKeys, IntFunction<Frame> frames) throws IOException {
    Files.write(folder.resolve("a.bin"), join(cfg2(FLOATS), frames(0, 60, frames)));
    return Run.of(folder, "type: c37118, file: a.bin", DEVICE + moreKeys);
  }
}
