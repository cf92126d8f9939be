package io.gridcert.stream.job;

import static io.gridcert.core.samples.SampleBatch.RATE;
import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.stream.job.MeasuredRig.START_S;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.samples.SampleBatch;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Oscillations.ActiveOscillation;
import io.gridcert.messaging.message.Oscillations.MeasuredState;
import io.gridcert.messaging.message.Oscillations.PowerTrace;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.input.FeedFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From batches to alarms and answers. */
class MeasuredBranchTest {
  private static final int FORCED_FROM_S = 40;
  private static final int FORCED_UNTIL_S = 90;

  private MeasuredRig rig;

  @BeforeEach
  void open() throws Exception {
    rig = new MeasuredRig();
  }

  @AfterEach
  void close() throws Exception {
    rig.close();
  }

  @Test
  void oneAlarmNamesTheSourceAndEndsWithTheOscillation() throws Exception {
    play(0, 80);
    ActiveOscillation shown = rig.answer().oscillations().get(0);
    int entries = rig.keyedEntries();
    play(80, 130);

    assertThat(rig.alerts)
        .extracting(Alert::id, Alert::subject)
        .containsOnly(tuple(rig.alerts.get(0).id(), "0.80 Hz"));
    assertThat(rig.alerts).extracting(Alert::event).containsExactly(RAISED, RAISED, CLEARED);
    assertThat(rig.alerts.get(0).time().getEpochSecond() - START_S - FORCED_FROM_S)
        .isBetween(1L, 22L);
    assertThat(rig.alerts.get(1).oscillation().sources()).containsExactly("G1");
    assertThat(rig.alerts.get(1).severity()).isEqualTo(Alert.Severity.MEDIUM);
    assertThat(shown.figures().amplitudeMw()).isCloseTo(20, within(1.0));
    assertThat(shown.traces()).extracting(PowerTrace::device).containsExactly("G1", "G2");
    assertThat(shown.traces().get(0).pMw()).hasSize(300).doesNotContainNull();
    assertThat(
            rig.answers.stream()
                .map(each -> each.reason() == null ? each.state().name() : each.reason())
                .distinct())
        .containsExactly("no-samples", "warming-up", "QUIET", "undecided", "OSCILLATING");
    assertThat(rig.answer().state()).isEqualTo(MeasuredState.QUIET);
    assertThat(rig.keyedEntries()).isEqualTo(entries);
    assertThat(rig.rejections).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"30, 70", "50, 52", "58, 75", "85, 125"})
  void aRestoreAndItsReplayChangeNoAlarm(int checkpointS, int crashS) throws Exception {
    play(0, 130);
    var whole =
        rig.alerts.stream().map(a -> tuple(a.id(), a.event(), a.time())).distinct().toList();
    rig.close();

    rig = new MeasuredRig();
    play(0, checkpointS);
    var checkpoint = rig.checkpoint();
    play(checkpointS, crashS);
    rig.restart(checkpoint);
    play(checkpointS, 130);

    assertThat(rig.alerts.stream().map(a -> tuple(a.id(), a.event(), a.time())).distinct())
        .hasSize(2)
        .isEqualTo(whole);
    assertThat(rig.alerts)
        .allMatch(a -> a.severity() == Alert.Severity.MEDIUM)
        .noneMatch(a -> a.message().contains("±0.000 MW"));
    assertThat(rig.rejections).isEmpty();
  }

  @Test
  void silenceIsNeverQuietAndClearsNothingForAnHour() throws Exception {
    play(0, 35);
    silence(35, 45);
    assertThat(rig.answer().reason()).isEqualTo("samples-stopped");
    assertThat(rig.answer().measured()).isZero();

    play(45, 88);
    silence(88, 100);
    rig.store(3600, List.of());
    assertThat(rig.alerts).isNotEmpty().allMatch(alert -> alert.event() == RAISED);
    assertThat(rig.answer().oscillations()).singleElement().matches(each -> !each.seen());

    rig.store(3700, List.of());
    assertThat(rig.alerts)
        .last()
        .matches(
            alert -> alert.event() == CLEARED && alert.message().startsWith("No usable samples"));
    assertThat(rig.answer().reason()).isEqualTo("samples-stopped");
  }

  @Test
  void withNoGridSilentPmusAreLostAloneOrTogetherAndAcrossARestart() throws Exception {
    rig.restart(null, FeedFacts.REAL);
    send(0, 8, "A", "B", "C", "D");
    send(8, 30, "A", "B", "C");
    assertThat(events()).containsExactly("RAISED DATA_LOST MEDIUM [D]");

    // The others die while the job is down.
    rig.restart(rig.checkpoint(), FeedFacts.REAL);
    silence(30, 65);
    send(65, 78, "A", "B", "C");
    assertThat(events())
        .containsExactly(
            "RAISED DATA_LOST MEDIUM [D]",
            "RAISED DATA_LOST HIGH [A, B, C]",
            "CLEARED DATA_LOST HIGH [A, B, C]");

    rig.store(90_000, List.of());
    assertThat(events()).contains("CLEARED DATA_LOST MEDIUM [D]");
  }

  @Test
  void aListedPmuThatNeverSpeaksIsLostUntilItLeavesTheList() throws Exception {
    rig.restart(null, new FeedFacts(false, Set.of("A", "B")));
    send(0, 35, "A");
    assertThat(events()).containsExactly("RAISED DATA_LOST MEDIUM [B]");

    rig.restart(rig.checkpoint(), new FeedFacts(false, Set.of("A")));
    send(35, 70, "A");
    assertThat(events())
        .containsExactly("RAISED DATA_LOST MEDIUM [B]", "CLEARED DATA_LOST MEDIUM [B]");
  }

  @Test
  void withAGridTheEstimatesTellOfSilence() throws Exception {
    rig.restart(null, FeedFacts.REAL, "A");
    send(0, 8, "A");
    silence(8, 40);
    assertThat(rig.alerts).isEmpty();
  }

  @Test
  void aRealConditionDoesNotGoOnUnderASimulatedAlarm() throws Exception {
    rig.restart(null, new FeedFacts(true, Set.of("A")));
    silence(0, 35);
    rig.restart(null, new FeedFacts(false, Set.of("A")));
    silence(35, 70);

    assertThat(rig.alerts)
        .extracting(alert -> alert.event() + " " + alert.simulated())
        .containsExactly("RAISED true", "CLEARED true", "RAISED false");
    assertThat(rig.alerts.get(2).id()).isNotEqualTo(rig.alerts.get(0).id());
  }

  private void send(int fromS, int untilS, String... devices) throws Exception {
    for (int s = fromS; s < untilS; s++) {
      int second = s;
      rig.store(s, Stream.of(devices).map(device -> batch(device, "pdc", second, 0, 0)).toList());
    }
  }

  private List<String> events() {
    return rig.alerts.stream()
        .map(a -> a.event() + " " + a.kind() + " " + a.severity() + " " + a.devices())
        .toList();
  }

  @Test
  void aBacklogIsNeverQuiet() throws Exception {
    silence(0, 100);
    play(0, 38);
    rig.store(101, List.of());
    assertThat(rig.answer().reason()).isEqualTo("old-samples");
  }

  @Test
  void wrongClocksAreRefusedAndASlowDeviceIsWaitedFor() throws Exception {
    for (int s = 0; s < 35; s++) {
      rig.store(
          s,
          List.of(
              batch("ahead", "a", s + 3600, 0, 0),
              batch("G1", "a", s, 0, 0),
              batch("behind", "a", s - 18, 0, 0),
              batch("slow", "a", s - 5, 0, 0)));
    }
    assertThat(rig.answer().unmeasured()).containsExactly("ahead", "behind");
    assertThat(rig.answer().measured()).isEqualTo(2);
    assertThat(rig.answer().detail()).contains("ahead, behind");
    assertThat(rig.rejections)
        .extracting(Rejection::device, Rejection::reason)
        .contains(tuple("ahead", "time-in-future"), tuple("behind", "late"));
  }

  @Test
  void aSecondSourceCoversForABadOne() throws Exception {
    for (int s = 0; s < 30; s++) {
      SampleBatch good = batch("G1", "b", s, 0, 0);
      SampleBatch bad = bad(s);
      rig.store(s, s % 2 == 0 ? List.of(bad, good) : List.of(good, bad));
    }
    assertThat(rig.answer().state()).isEqualTo(MeasuredState.QUIET);
  }

  /** A failure here would restart the whole job, with its region alarms, at each replay. */
  @Test
  void anyValuesThatTheCodecLetsThroughGiveAnAnswer() throws Exception {
    var random = new Random(Long.getLong("seed", 3));
    float[] odd = {0, 1e9f, -1e9f, Float.NaN, Float.MIN_VALUE};
    for (int s = 0; s < 200; s++) {
      List<SampleBatch> batches = new ArrayList<>();
      for (int k = 0; k < 12; k++) {
        var kind = new Random(Long.getLong("seed", 3) * 1000 + k);
        SampleBatch wave =
            batch("G" + k, "a", s, s > 30 ? Math.pow(10, kind.nextInt(12) - 3) : 0, 0);
        float[][] values = {wave.pMw(), wave.qMvar(), wave.v(), wave.angleDeg()};
        for (float[] own : values) {
          float value = odd[kind.nextInt(odd.length)];
          double share = new double[] {0, 0, 0.01, 1}[kind.nextInt(4)];
          IntStream.range(0, RATE)
              .filter(i -> random.nextDouble() < share)
              .forEach(i -> own[i] = value);
        }
        double bandHz = new double[] {1e-9, 0.1, 0.8, 5, 5}[kind.nextInt(5)];
        double ratingMva = new double[] {1e-300, Double.NaN, 1e9}[kind.nextInt(3)];
        batches.add(
            new SampleBatch(
                wave.device(),
                "a",
                wave.second(),
                bandHz,
                ratingMva,
                k == 0,
                values[0],
                values[1],
                values[2],
                values[3],
                wave.quality()));
      }
      rig.store(s, batches);
    }
    assertThat(rig.answer().devices()).isEqualTo(12);
    assertThat(rig.answers)
        .map(answer -> new String(MessageCodec.encode(answer), UTF_8))
        .noneMatch(json -> json.contains("NaN") || json.contains("Infinity"));
  }

  private void play(int fromS, int untilS) throws Exception {
    for (int s = fromS; s < untilS; s++) {
      double mw = s >= FORCED_FROM_S && s < FORCED_UNTIL_S ? 20 : 0;
      rig.store(
          s,
          List.of(
              batch("G1", "a", s, mw, 1),
              batch("G2", "a", s, mw / 2, -1),
              batch("G3", "a", s, 0, 0)));
    }
  }

  @Test
  void samplesThatAreAllBadCountAsSilence() throws Exception {
    play(0, 88);
    for (int s = 88; s < 3750; s++) {
      rig.store(s, List.of(bad(s)));
      assertThat(s > 3680 || rig.alerts.stream().allMatch(one -> one.event() == RAISED)).isTrue();
    }

    assertThat(rig.alerts).last().matches(alert -> alert.event() == CLEARED);
    assertThat(rig.answer().state()).isEqualTo(MeasuredState.UNKNOWN);
  }

  private static SampleBatch bad(int second) {
    float[] none = new float[RATE];
    return new SampleBatch(
        "G1", "a", START_S + second, 5, 500, false, none, none, none, none, "b".repeat(RATE));
  }

  private void silence(int fromS, int untilS) throws Exception {
    for (int s = fromS; s < untilS; s++) {
      rig.store(s, List.of());
    }
  }

  /** With {@code sends} at 1, P follows the angle's rate, so the device sends energy out. */
  private static SampleBatch batch(String device, String source, int second, double mw, int sends) {
    var noise = new SplittableRandom(31L * second + 1_000_003L * device.hashCode());
    float[][] values = new float[4][RATE];
    for (int i = 0; i < RATE; i++) {
      double phase = 2 * Math.PI * 0.8 * (second + (double) i / RATE);
      values[0][i] = (float) (400 + mw * Math.cos(phase) + 0.3 * noise.nextGaussian());
      values[1][i] = (float) (50 + 0.3 * noise.nextGaussian());
      values[2][i] = (float) (1 + 1e-4 * noise.nextGaussian());
      values[3][i] = (float) (sends * 0.02 * mw * Math.sin(phase) + 0.003 * noise.nextGaussian());
    }
    return new SampleBatch(
        device,
        source,
        START_S + second,
        5,
        500,
        false,
        values[0],
        values[1],
        values[2],
        values[3],
        "g".repeat(RATE));
  }
}
