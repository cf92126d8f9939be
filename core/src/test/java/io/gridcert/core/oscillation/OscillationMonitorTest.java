package io.gridcert.core.oscillation;

import static io.gridcert.core.oscillation.SyntheticPmus.ringDown;
import static io.gridcert.core.oscillation.SyntheticPmus.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.damping.RecordingSurvey;
import io.gridcert.core.oscillation.Oscillation.EnvelopeTrend;
import io.gridcert.core.oscillation.SourceFinding.SourceOutcome;
import io.gridcert.core.samples.SampleBatch;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OscillationMonitorTest {
  private static final double EVER = Double.POSITIVE_INFINITY;

  /** Beside this noise, a line of this size has a prominence of about 20. */
  private static final double WEAK_MW = 3;

  private static final DoubleUnaryOperator RESTLESS = SyntheticPmus.ambient(1.2, 1.1, 0.9, 200, 1);

  private final SyntheticPmus pmus = new SyntheticPmus(1);

  @ParameterizedTest
  @CsvSource({
    "0.1, 45",
    "0.15, 45",
    "0.21, 45",
    "0.225, 25",
    "0.24, 25",
    "0.27, 25",
    "0.7, 20",
    "2.5, 20",
    "4.98, 20"
  })
  void aSineIsOneOscillationWithItsSizeAndSource(double hz, int withinS) {
    Oscillation found = only(pmus.sends("B", sine(20, hz, 60, EVER)), 180);

    assertThat(found.hz()).isCloseTo(hz, within(0.003));
    assertThat(found.peak().mw()).isCloseTo(20, within(1.5));
    assertThat(found.startSecond()).isBetween(57L, 63L);
    assertThat(found.detectedSecond()).isBetween(61L, 60L + withinS);
    assertThat(found.endSecond()).isNull();
    assertThat(found.trend()).isEqualTo(EnvelopeTrend.SUSTAINED);
    assertThat(found.source().devices()).containsExactly("B");
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 2", "0.16, 2", "0.3, 2", "0.9, 2", "0.1, 1", "0.18, 1", "0.25, 1", "0.33, 1", "0.4, 1"
  })
  void aSquareWaveOrASawtoothIsOneOscillationAtItsFundamental(double hz, int everyOrder) {
    DoubleUnaryOperator wave = t -> 0;
    for (int order = 1; order * hz < 6; order += everyOrder) {
      DoubleUnaryOperator lower = wave;
      DoubleUnaryOperator harmonic = sine(30.0 / order, order * hz, 60, EVER);
      wave = t -> lower.applyAsDouble(t) + harmonic.applyAsDouble(t);
    }

    Oscillation found = only(pmus.sends("A", wave), 180);

    assertThat(found.hz()).isCloseTo(hz, within(0.005));
    assertThat(found.source().devices()).containsExactly("A");
    assertThat(found.detectedSecond()).isLessThan(hz < 0.22 ? 110 : 85);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1.3", "0.6, 0.75", "0.13, 3.1", "0.3, 2.72", "0.7, 1.4", "0.4, 1.2"})
  void twoSourcesAtOnceAreTwoOscillations(double lowHz, double highHz) {
    pmus.sends("A", sine(20, lowHz, 50, EVER)).sends("C", sine(15, highHz, 70, EVER));

    assertThat(pmus.survey(180).oscillations())
        .extracting(each -> Math.round(100 * each.hz()), each -> each.source().devices())
        .containsExactlyInAnyOrder(
            tuple(Math.round(100 * lowHz), List.of("A")),
            tuple(Math.round(100 * highHz), List.of("C")));
  }

  @Test
  void itEndsAndALaterOneIsAnother() {
    pmus.sends("A", sine(20, 0.8, 40, 100)).sends("B", sine(20, 0.8, 170, EVER));

    List<Oscillation> found = pmus.survey(230).oscillations();

    assertThat(found).flatExtracting(each -> each.source().devices()).containsExactly("A", "B");
    assertThat(found.get(0).endSecond()).isBetween(96L, 104L);
  }

  @Test
  void aDriftingFrequencyStaysOneOscillation() {
    pmus.sends("A", t -> t < 40 ? 0 : 20 * Math.sin(2 * Math.PI * (0.8 + 0.001 * t) * t));

    assertThat(only(pmus, 200).hz()).isBetween(1.1, 1.21);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.002, -0.01, -0.03})
  void aGrowingModeIsFoundWithItsGrowth(double damping) {
    double growthPerS = -2 * Math.PI * 0.6 * damping;

    Oscillation found =
        only(pmus.sends("C", ringDown(0.2, 0.6, damping, 0)), (int) (5.5 / growthPerS));

    assertThat(found.growthPerS()).isCloseTo(growthPerS, within(0.004));
    assertThat(found.source().devices()).containsExactly("C");
  }

  @Test
  void oneThatWasThereFromTheStartIsFoundAndKept() {
    Oscillation found = only(pmus.sends("A", sine(3, 1.1, 0, EVER)), 700);

    assertThat(found.detectedSecond()).isLessThan(45);
    assertThat(found.endSecond()).isNull();
  }

  @Test
  void stepsAndRampsRaiseNothing() {
    pmus.sends("A", t -> t < 40 ? 0 : 200)
        .sends("B", t -> 5 * Math.max(0, Math.min(30, t - 70)))
        .sends("C", t -> t > 130 && t < 133 ? -250 : 0);

    assertThat(pmus.survey(200).oscillations()).isEmpty();
  }

  /** Their spectrum is a comb, as a sawtooth's is. */
  @ParameterizedTest
  @ValueSource(doubles = {4, 9})
  void threeEvenlySpacedStepsRaiseNothing(double apartS) {
    pmus.sends("A", t -> 80 * Math.max(0, Math.min(3, Math.ceil((t - 60) / apartS))));

    assertThat(pmus.survey(140).oscillations()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.12, 0.1", "0.2, 0.08", "0.25, 0.05", "0.4, 0.05", "0.7, 0.03", "1.5, 0.03"})
  void aDampedRingDownRaisesNothing(double hz, double damping) {
    assertThat(pmus.sends("A", ringDown(150, hz, damping, 60)).survey(180).oscillations())
        .isEmpty();
  }

  @Test
  void twoRingDownsThatBeatRaiseNothing() {
    pmus.sends("A", ringDown(100, 0.5, 0.05, 60)).sends("B", ringDown(100, 0.58, 0.05, 60));

    assertThat(pmus.survey(150).oscillations()).isEmpty();
  }

  @Test
  void aRingDownWithHardlyAnyDampingIsAnOscillation() {
    assertThat(only(pmus.sends("A", ringDown(100, 0.6, 0.005, 40)), 100).hz())
        .isCloseTo(0.6, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({"7, 0.4", "2, 0.2", "31, 4"})
  void gapsNeitherHideOneNorMakeAnother(double everyS, double lengthS) {
    pmus.sends("B", sine(40, 0.9, 40, EVER)).missingAt(t -> t % everyS < lengthS);

    Oscillation found = only(pmus, 200);

    assertThat(found.hz()).isCloseTo(0.9, within(0.005));
    assertThat(found.source().devices()).containsExactly("B");
  }

  @Test
  void silenceDoesNotEndIt() {
    pmus.sends("B", sine(40, 0.9, 40, EVER)).missingAt(t -> t > 80);

    Oscillation found = only(pmus, 200);

    assertThat(found.endSecond()).isNull();
    assertThat(found.source().devices()).containsExactly("B");
  }

  @Test
  void devicesThatNeverShowedItDoNotEndIt() {
    var survey = new RecordingSurvey();
    var quiet = new SyntheticPmus(2);
    pmus.sends("A", sine(20, 0.9, 40, EVER));
    for (int second = 0; second < 500; second++) {
      SampleBatch bystander = quiet.batches(second).get(1);
      survey.accept(
          second < 90 ? List.of(pmus.batches(second).get(0), bystander) : List.of(bystander));
    }

    assertThat(survey.oscillations()).extracting(Oscillation::endSecond).singleElement().isNull();

    for (int second = 3700; second < 3725; second++) {
      survey.accept(List.of(quiet.batches(second).get(1)));
    }

    assertThat(survey.oscillations()).singleElement().matches(Oscillation::lost);
  }

  @Test
  void devicesThatShowedItEndItWithoutItsLeader() {
    var survey = new RecordingSurvey();
    pmus.sends("A", sine(20, 0.9, 40, 90));
    for (int second = 0; second < 450; second++) {
      survey.accept(pmus.batches(second).subList(second < 90 ? 0 : 1, 2));
    }

    assertThat(survey.oscillations())
        .singleElement()
        .matches(each -> each.endSecond() != null && !each.lost());
  }

  @Test
  void aWeakOneThatWasThereFromTheStartIsUndecidedUntilItIsFound() {
    var survey = new RecordingSurvey();
    pmus.sends("A", sine(WEAK_MW, 1.1, 0, EVER)).sends("A", RESTLESS);
    for (int second = 0; second < 200; second++) {
      survey.accept(pmus.batches(second));
      boolean found = !survey.oscillations().isEmpty();

      assertThat(found && second < 120).as("too strong for this test").isFalse();
      assertThat(second < 21 || found || survey.monitor().isUndecided())
          .as("%d s", second)
          .isTrue();
    }

    assertThat(survey.oscillations()).hasSize(1);
  }

  @Test
  void oneThatGrowsTooSlowlyToBeUnusualIsFound() {
    DoubleUnaryOperator wave = sine(0.7 * WEAK_MW, 1.1, 0, EVER);
    pmus.sends("A", t -> wave.applyAsDouble(t) * Math.pow(2, t / 200)).sends("A", RESTLESS);

    assertThat(only(pmus, 200).detectedSecond()).isBetween(120L, 200L);
  }

  @Test
  void whereAllAbsorbNoneIsNamed() {
    assertThat(only(pmus.sends("a load", sine(40, 0.9, 40, EVER)), 90).source())
        .isEqualTo(SourceFinding.none(SourceOutcome.NOT_MEASURED));
  }

  @Test
  void aTieLineTellsTheSide() {
    pmus.withTieLine("C").sends("C", sine(40, 0.9, 40, EVER));

    assertThat(only(pmus, 90).source())
        .isEqualTo(new SourceFinding(SourceOutcome.BEYOND_TIE_LINE, List.of("C")));
  }

  @ParameterizedTest
  @ValueSource(ints = {45, 52, 70})
  void aRestartKeepsItsIdentity(int restartS) throws IOException {
    Oscillation unbroken = only(new SyntheticPmus(1).sends("A", sine(20, 0.7, 40, EVER)), 120);
    pmus.sends("A", sine(20, 0.7, 40, EVER));
    var monitor = new OscillationMonitor();
    Map<String, PeakScanner> scanners = new HashMap<>();
    for (int second = 0; second < 120; second++) {
      List<DeviceScan> scans = new ArrayList<>();
      for (SampleBatch batch : pmus.batches(second)) {
        PeakScanner scanner = scanners.computeIfAbsent(batch.device(), id -> new PeakScanner());
        scans.add(scanner.scan(List.of(batch)));
        scanners.put(batch.device(), second == restartS ? restored(scanner) : scanner);
      }
      monitor.advance(second + 1, scans);
      monitor = second == restartS ? new OscillationMonitor(monitor.saved()) : monitor;
    }

    assertThat(monitor.active())
        .extracting(Oscillation::detectedSecond, Oscillation::detectedHz, Oscillation::source)
        .containsExactly(
            tuple(unbroken.detectedSecond(), unbroken.detectedHz(), unbroken.source()));
  }

  private static PeakScanner restored(PeakScanner scanner) throws IOException {
    var bytes = new ByteArrayOutputStream();
    scanner.write(new DataOutputStream(bytes));
    return PeakScanner.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
  }

  private static Oscillation only(SyntheticPmus pmus, int seconds) {
    List<Oscillation> found = pmus.survey(seconds).oscillations();
    assertThat(found).hasSize(1);
    return found.get(0);
  }
}
