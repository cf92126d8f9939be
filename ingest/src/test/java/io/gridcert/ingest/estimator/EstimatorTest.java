package io.gridcert.ingest.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.judge.Estimate.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A device of 100 MVA, so that MW are per cent of its rating. */
class EstimatorTest {
  private final Random random = new Random(4);
  private final List<Estimate> estimates = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {10, 25, 30, 60, 120})
  void restIsSteadyAfterAShortWatchAtTenEstimatesASecond(int rate) {
    play(rate, 60, 0.001, t -> 80);
    assertThat(between(0, 1.45)).noneMatch(Estimate::steady);
    assertThat(between(1.6, 60)).allMatch(Estimate::steady);
    assertThat(between(10, 20)).hasSize(100);
  }

  @ParameterizedTest
  @CsvSource({"30, 1", "30, 2", "60, -2", "30, 4"})
  void aSlowRampIsSteadyThroughItsCornersAndTightlyKnown(int rate, double mwASecond) {
    DoubleUnaryOperator truth = t -> 60 + mwASecond * Math.min(10, Math.max(0, t - 7.3));
    play(rate, 30, 0.001, truth);
    double tight = 0.4 + 0.3 * Math.abs(mwASecond);
    assertThat(between(1.6, 30))
        .allMatch(e -> e.steady() || mwASecond > 2)
        .allMatch(e -> e.error().pMw() < tight)
        .allMatch(e -> Math.abs(e.point().pMw() - truth.applyAsDouble(e.timeMs() / 1e3)) < tight);
    assertThat(between(10, 17)).allMatch(e -> e.steady() && e.error().pMw() < 0.4);
  }

  @Test
  void aFastRampIsNotSteady() {
    play(30, 12, 0.001, t -> 20 + 8 * Math.max(0, t - 6));
    assertThat(between(6.8, 12)).noneMatch(Estimate::steady);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.3, 0.5, 0.7, 1, 1.5, 2, 3})
  void aSustainedOscillationIsNeverSteadyWhateverItsPhase(double hz) {
    for (int rate : new int[] {10, 30, 60}) {
      for (int eighth = 0; eighth < 8; eighth++) {
        double phase = eighth * Math.PI / 4;
        play(rate, 20, 0.001, t -> 80 + 2 * Math.sin(2 * Math.PI * hz * t + phase));
        assertThat(between(0, 20))
            .filteredOn(Estimate::steady)
            .extracting(Estimate::timeMs)
            .as("%s frames a second, phase %s", rate, phase)
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 1, 2})
  void anOscillationShowsThroughOnePerCentOfNoise(double hz) {
    play(60, 30, 0.01, t -> 80 + 5 * Math.sin(2 * Math.PI * hz * t));
    assertThat(between(5, 30)).noneMatch(Estimate::steady);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 1, 2})
  void aRingDownIsUnsteadyUntilItHasDiedAway(double hz) {
    play(
        30,
        45,
        0.001,
        t ->
            80 + (t < 8 ? 0 : 10 * Math.exp(0.2 * (8 - t)) * Math.sin(2 * Math.PI * hz * (t - 8))));
    assertThat(between(2, 8)).allMatch(Estimate::steady);
    assertThat(between(8.35, 18)).noneMatch(Estimate::steady);
    assertThat(between(35, 45)).allMatch(Estimate::steady);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001})
  void aStepShowsFromItsSecondSample(double noise) {
    play(30, 12, noise, t -> t < 6.04 ? 80 : 83);
    assertThat(between(6.09, 7)).noneMatch(Estimate::steady);
    assertThat(between(8.2, 12)).allMatch(e -> e.steady() && Math.abs(e.point().pMw() - 83) < 0.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 91, 92})
  void oneBadSampleIsIgnored(int bad) {
    for (Quality flag : Quality.values()) {
      feed(
          200,
          true,
          i ->
              i == bad
                  ? sample(i / 30.0, new OperatingPoint(1.4, -900, 700), 170, flag)
                  : noisy(i / 30.0, 80, 0.001));
      assertThat(between(1.6, 7))
          .allMatch(e -> e.steady() && e.quality() == Quality.GOOD)
          .allMatch(e -> Math.abs(e.point().pMw() - 80) < 0.2 && e.error().pMw() < 0.3)
          .allMatch(e -> Math.abs(e.angleDeg()) < 0.2 && e.error().angleDeg() < 0.2);
    }
  }

  @Test
  void twoBadSamplesAreReportedAtOnceAndManyMakeTheRestSuspect() {
    feed(120, true, i -> flagged(noisy(i / 30.0, 80, 0.001), i == 61 || i == 62));
    assertThat(between(2.06, 2.1)).extracting(Estimate::quality).containsExactly(Quality.BAD);

    feed(120, true, i -> flagged(noisy(i / 30.0, 80, 0.001), i % 3 == 1));
    assertThat(estimates).isNotEmpty().allMatch(e -> e.quality() == Quality.SUSPECT);
  }

  @Test
  void frozenValuesAreBadUnlessTheTestIsOff() {
    feed(90, true, i -> noisy(i / 30.0, 80, 0));
    assertThat(estimates).noneMatch(Estimate::steady);
    assertThat(between(1.6, 3)).allMatch(e -> e.quality() == Quality.BAD);

    feed(90, false, i -> noisy(i / 30.0, 80, 0));
    assertThat(between(1.6, 3)).allMatch(e -> e.quality() == Quality.GOOD && e.steady());
  }

  @Test
  void aStoppedClockGivesNothingAndAGapStartsAfresh() {
    feed(300, true, i -> noisy(i < 200 ? Math.min(i, 60) / 30.0 : i / 30.0, 80, 0.001));
    assertThat(estimates).noneMatch(e -> e.timeMs() > 2000 && e.timeMs() < 6600);
    assertThat(between(6.6, 7.6)).noneMatch(Estimate::steady);
    assertThat(between(8.3, 10)).allMatch(Estimate::steady);
  }

  @Test
  void aSlowSourcesEverySampleCountsAtOnce() {
    feed(30, true, i -> noisy(2.0 * i, i < 20 ? 80 : 50, 0.0001));
    assertThat(between(10, 39)).hasSize(15).allMatch(Estimate::steady);
    Estimate step = between(40, 41).get(0);
    assertThat(step.point().pMw()).isCloseTo(50, within(0.1));
    assertThat(step.steady()).isFalse();
  }

  private void play(int rate, double seconds, double noise, DoubleUnaryOperator mw) {
    feed(
        (int) (rate * seconds),
        false,
        i -> noisy((double) i / rate, mw.applyAsDouble((double) i / rate), noise));
  }

  private void feed(int count, boolean frozenTest, IntFunction<Sample> samples) {
    estimates.clear();
    var profile =
        new Profile(
            "G", "s", Side.TERMINAL, 100.0, Accuracy.EXACT, Tuning.DEFAULT, false, frozenTest);
    var estimator = new Estimator(profile, estimates::add);
    for (int i = 0; i < count; i++) {
      estimator.accept(samples.apply(i));
    }
  }

  private Sample noisy(double seconds, double mw, double noise) {
    var point =
        new OperatingPoint(
            1 + noise * random.nextGaussian(),
            mw + 100 * noise * random.nextGaussian(),
            20 + 100 * noise * random.nextGaussian());
    return sample(seconds, point, Math.toDegrees(noise * random.nextGaussian()), Quality.GOOD);
  }

  private static Sample flagged(Sample sample, boolean bad) {
    return bad ? sample(sample.timeMicros() / 1e6, sample.point(), 0, Quality.BAD) : sample;
  }

  private static Sample sample(
      double seconds, OperatingPoint point, double angle, Quality quality) {
    return new Sample(Math.round(seconds * 1e6), point, angle, 0, quality, true, null);
  }

  private List<Estimate> between(double from, double to) {
    List<Estimate> found =
        estimates.stream()
            .filter(e -> e.timeMs() >= from * 1000 && e.timeMs() < to * 1000)
            .toList();
    assertThat(found).isNotEmpty();
    return found;
  }
}
