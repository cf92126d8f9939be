package io.gridcert.ingest.mapping;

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
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.ingest.c37118.Frame;
import io.gridcert.ingest.testing.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults of wiring, settings and clocks that come with a good status word. */
class FieldFaultsTest {
  private static final String STREAM = "type: c37118, file: a.bin";

  @TempDir Path folder;

  /** Each phase's current is multiplied by its factor from 2 s on. 1 kA is 75% of the rating. */
  @ParameterizedTest
  @CsvSource({
    "1, 0, 1, abc, second reads nearly zero",
    "0, 0, 1, abc, first reads nearly zero",
    "0.06, 0.06, 0, abc, third reads nearly zero",
    "1, -1, 1, abc, polarity",
    "1, -1, 1, acb, polarity",
    "-1, 1, 1, cba, polarity",
    "-1, -1, 1, abc, polarity",
    "1, 1, 0.5, abc, ratio",
    "1, 1, 1, aac, wiring"
  })
  void aFaultyCtIsSuspectAndNamed(double a, double b, double c, String order, String hint)
      throws IOException {
    Run run = threePhase(a, b, c, order, "");
    assertThat(run.estimates())
        .filteredOn(e -> e.timeMs() > micros(61) / 1000)
        .isNotEmpty()
        .allMatch(e -> e.quality() == Quality.SUSPECT);
    assertThat(run.warnings()).last().asString().contains("currents are unbalanced", hint);
  }

  @ParameterizedTest
  @CsvSource({"1.06, 0.94, 1", "1, 1, 0.88", "0.005, 0, -0.004"})
  void ordinaryUnbalanceAndAnIdleCtsNoiseStayGood(double a, double b, double c) throws IOException {
    Run run = threePhase(a, b, c, "abc", "");
    assertThat(run.estimates()).allMatch(e -> e.quality() == Quality.GOOD);
    assertThat(run.last().steady()).isTrue();
    assertThat(run.warnings()).isEmpty();
  }

  @Test
  void currentsInTheWrongOrderDoNotBearOutAnOpenBreaker() throws IOException {
    assertThat(threePhase(1, 1, 1, "acb", ", inService: open").estimates())
        .isNotEmpty()
        .allMatch(e -> e.quality() == Quality.SUSPECT);
  }

  @Test
  void anglesInDegreesStaySuspectWhileTheyPassThroughZero() throws IOException {
    Run run = read(i -> withAngle(i, n -> Math.max(0, 20 - n)));
    assertThat(run.estimates()).isNotEmpty().allMatch(e -> e.quality() == Quality.SUSPECT);
    assertThat(run.warnings()).singleElement().asString().contains("degrees", "radians");
  }

  @Test
  void anglesUpToAFullTurnAndOneGlitchAreRadians() throws IOException {
    Run run = read(i -> withAngle(i, n -> n == 10 ? 500 : 6.28));
    assertThat(run.estimates()).isNotEmpty().allMatch(e -> e.quality() == Quality.GOOD);
  }

  @Test
  void aColumnOfDegreesIsNoAngleRad() throws IOException {
    Files.writeString(
        folder.resolve("a.csv"), "time,vm,va,im,ia\n0,100000,20,9,5\n2,100000,20,8,5");
    Run run =
        Run.of(
            folder,
            "type: csv, file: a.csv",
            "baseKv: 173, voltage: {magnitude: vm, angleRad: va}, current: {magnitude: im, angleRad: ia}");
    assertThat(run.last().quality()).isEqualTo(Quality.SUSPECT);
    assertThat(run.warnings()).singleElement().asString().contains("angleDeg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zero", "late first", "tenths", "stuck", "one a second", "one in five"})
  void aStreamWithFewUsableFramesIsNeverSteady(String fault) throws IOException {
    IntToLongFunction time =
        switch (fault) {
          case "zero" -> i -> micros(i / 30 * 30);
          case "late first" -> i -> micros(i) + (i % 30 == 0 ? 870_000 : 0);
          case "tenths" -> i -> micros(i / 3 * 3);
          case "stuck" -> i -> micros(Math.min(i, 20));
          case "one a second" -> i -> micros(30 * i);
          default -> i -> micros(5 * i);
        };
    Run run = read(i -> drifting(i, time.applyAsLong(i)));
    assertThat(run.estimates()).isNotEmpty().noneMatch(Estimate::steady);
    assertThat(run.last().quality()).isEqualTo(Quality.SUSPECT);
    assertThat(run.warnings()).hasSizeBetween(1, 2).allMatch(w -> w.contains("FRACSEC"));
  }

  @Test
  void rowsWithTimesRoundedToSecondsAreNeverSteady() throws IOException {
    var text = new StringBuilder("time,kv,p,q\n");
    for (int i = 0; i < 300; i++) {
      text.append(i / 30 + ",20," + (50 + 9 * Math.sin(i * Math.PI / 15) + i * 1e-5) + ",9\n");
    }
    Files.writeString(folder.resolve("a.csv"), text);
    Run run = Run.of(folder, "type: csv, file: a.csv", "baseKv: 20, kv: kv, pMw: p, qMvar: q");
    assertThat(run.estimates()).isNotEmpty().noneMatch(Estimate::steady);
    assertThat(run.warnings()).singleElement().asString().contains("repeats");
  }

  @Test
  void repeatedFramesAndAFewThatAreLostOrLateDoNoHarm() throws IOException {
    int[] twice =
        IntStream.range(0, 180).map(i -> i % 2 == 0 ? i / 2 : Math.max(0, i / 2 - 3)).toArray();
    int[] lossy = IntStream.range(0, 240).filter(i -> i % 4 != 0).toArray();
    int[] swapped = IntStream.range(0, 180).map(i -> i % 20 < 18 ? i : i ^ 1).toArray();
    for (int[] order : new int[][] {twice, lossy, swapped}) {
      Run run = read(i -> drifting(order[i], micros(order[i])));
      assertThat(run.estimates()).allMatch(e -> e.quality() == Quality.GOOD);
      assertThat(run.last().steady()).isTrue();
      assertThat(run.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"0x8000, bit 15", "0x4000, bit 14", "0xC000, bits 15 and 14", "0x0200, bit 9"})
  void aFlaggedStationIsNamedOnceWithItsBits(String stat, String bits) throws IOException {
    Run run = read(i -> frame(i, i < 90 ? 0 : Integer.decode(stat) | i % 16));
    assertThat(run.warnings()).singleElement().asString().contains("station 'A'", stat, bits);
  }

  @Test
  void framesThatOutgrowTheirConfigurationEndTheGoodEstimateAndFailOnce() throws IOException {
    write(i -> i < 70 ? frame(i, 0) : resized(frame(i, 0), 7, 8));
    Run run = new Run();
    assertThatThrownBy(() -> run.read(folder, STREAM, DEVICE))
        .hasMessageContaining("110 frames could not be read");
    assertThat(run.warnings()).singleElement().asString().contains("length", "110 times");
    assertThat(run.last().quality()).isEqualTo(Quality.BAD);
  }

  @Test
  void anotherSendersFramesAndThoseBeforeTheConfigurationAreNoFailure() throws IOException {
    byte[] early = frames(0, 9, i -> frame(i, 0));
    byte[] others = frames(0, 9, i -> resized(frame(i, 0), 8, 8));
    Files.write(
        folder.resolve("a.bin"),
        join(early, cfg2(FLOATS), frames(9, 99, i -> frame(i, 0)), others));
    Run run = Run.of(folder, STREAM, DEVICE);
    assertThat(run.last().steady()).isTrue();
    assertThat(run.warnings()).singleElement().asString().contains("18 times");
  }

  @ParameterizedTest
  @CsvSource({"53fc64, Süd", "53c3bc64, Süd", "436166e9, Café", "53c3bc6400ff, Süd", "c9e9, Éé"})
  void aNameIsUtf8OrLatin1(String hex, String name) throws IOException {
    byte[] sent = cfg2(FLOATS);
    ByteBuffer body = ByteBuffer.wrap(Arrays.copyOfRange(sent, 14, sent.length - 2));
    body.put(6, Arrays.copyOf(HexFormat.of().parseHex(hex), 16));
    byte[] renamed = new Frame(Frame.CFG2, 1, 7, 0, 0, body).bytes();
    Files.write(folder.resolve("a.bin"), join(renamed, frames(0, 60, i -> frame(i, 0))));
    assertThat(Run.of(folder, STREAM, DEVICE + ", station: " + name).last().steady()).isTrue();
  }

  private static Frame drifting(int number, long micros) {
    return frame(FLOATS, micros, 0, 1, VOLTS, amperes(0).times(1 + number * 1e-6));
  }

  private static Frame withAngle(int number, IntToDoubleFunction sent) {
    Frame frame = frame(number, 0);
    float angle = (float) sent.applyAsDouble(number);
    frame.body().putFloat(6, angle).putFloat(14, angle);
    return frame;
  }

  private static Frame resized(Frame frame, int idCode, int moreBytes) {
    ByteBuffer body = ByteBuffer.allocate(frame.body().limit() + moreBytes);
    return new Frame(Frame.DATA, frame.version(), idCode, frame.soc(), frame.fracsec(), body);
  }

  private void write(IntFunction<Frame> frames) throws IOException {
    Files.write(folder.resolve("a.bin"), join(cfg2(FLOATS), frames(0, 180, frames)));
  }

  private Run read(IntFunction<Frame> frames) throws IOException {
    write(frames);
    return Run.of(folder, STREAM, DEVICE);
  }

  private Run threePhase(double a, double b, double c, String order, String more)
      throws IOException {
    var text = new StringBuilder("time,v,open,a,b,c,ia,ib,ic\n");
    for (int i = 0; i < 180; i++) {
      text.append(micros(i)).append(",100000,0,0,-120,120");
      for (double factor : new double[] {a, b, c}) {
        text.append(',').append(amperes(i).magnitude() * (i < 60 ? 1 : factor));
      }
      text.append('\n');
    }
    Files.writeString(folder.resolve("a.csv"), text);
    var currents =
        order.chars().mapToObj(p -> "{magnitude: i%c, angleDeg: %c}".formatted(p, p)).toList();
    var voltages = "abc".chars().mapToObj("{magnitude: v, angleDeg: %c}"::formatted).toList();
    return Run.of(
        folder,
        "type: csv, file: a.csv",
        "baseKv: 173.2, ratingMva: 400, voltage: %s, current: %s%s"
            .formatted(voltages, currents, more));
  }
}
