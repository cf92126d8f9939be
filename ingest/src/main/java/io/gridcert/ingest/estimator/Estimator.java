package io.gridcert.ingest.estimator;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.judge.Uncertainty;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one device's equilibrium. Only a new sample brings an estimate, and the estimate has
 * that sample's time: silence gives nothing, and a backlog gives old estimates.
 */
public final class Estimator {
  private static final OperatingPoint NO_VALUES =
      new OperatingPoint(Double.NaN, Double.NaN, Double.NaN);

  /** Steadiness is tested at least this often, so that a low rate cannot miss a swing. */
  private static final double FEWEST_TESTS_A_SECOND = 10;

  private static final double NEGLIGIBLE_ANGLE_DEG = 0.2;

  /** With fewer of its configured frames than this, a stream can hide a swing between them. */
  private static final double LEAST_SHARE_OF_FRAMES = 0.25;

  private static final String MISPLACED =
      "many of its samples have a time that repeats or goes back, and cannot be used; check the"
          + " clock, a PMU's FRACSEC and TIME_BASE, or the digits of a recording's times";
  private static final String THIN =
      "most of the frames that its data rate promises are missing; check the link, the"
          + " configured rate, and the PMU's FRACSEC and TIME_BASE";

  private final Profile profile;
  private final Tuning tuning;
  private final Consumer<Estimate> out;
  private final Consumer<String> hints;
  private final SampleWindow window;
  private final BadDataDetector screen;
  private final List<SteadyStateDetector> steadiness;
  private @Nullable Sample last;
  private @Nullable Estimate sent;
  private long periodMicros;
  private long configuredPeriodMicros;
  private long watchedSince;
  private long thinAt = Long.MIN_VALUE;
  private long testedSlot = Long.MIN_VALUE;
  private long sentSlot = Long.MIN_VALUE;

  public Estimator(Profile profile, Consumer<Estimate> out) {
    this(profile, out, hint -> {});
  }

  /** {@code hints} hears of faults in the samples' times, as often as they show. */
  @Internal
  public Estimator(Profile profile, Consumer<Estimate> out, Consumer<String> hints) {
    this.hints = hints;
    this.profile = profile;
    this.tuning = profile.tuning();
    this.out = out;
    this.window = new SampleWindow(profile.held() ? 0 : tuning.windowMicros());
    this.screen = new BadDataDetector(profile);
    this.steadiness = Stream.generate(() -> new SteadyStateDetector(tuning)).limit(3).toList();
  }

  /** The time between samples that the source is configured for; zero if it states none. */
  @Internal
  public void expectEvery(long micros) {
    configuredPeriodMicros = micros;
  }

  public void accept(Sample sample) {
    Sample before = last;
    long now = sample.timeMicros();
    long step = before == null ? 0 : now - before.timeMicros();
    if (before != null && step <= 0 && step > -tuning.windowMicros()) {
      misplaced(sample, before);
      return;
    }
    if (before == null || isBreak(step)) {
      restart();
      screen.clear();
    }
    last = sample;
    periodMicros = step;
    Quality quality = screen.check(sample);
    if (quality != Quality.GOOD) {
      refuse(sample, quality);
      return;
    }
    if (window.size() == 0) {
      watchedSince = now;
    }
    window.add(sample);
    if (isThin(now)) {
      thinAt = now;
      hints.accept(THIN);
    }
    long slot = slot(now, Math.max(FEWEST_TESTS_A_SECOND, tuning.rate()));
    boolean ready = window.size() >= LineFit.FEWEST_SAMPLES || isSparse();
    if (ready && (slot != testedSlot || profile.held() || hasSwitched(sample))) {
      testedSlot = slot;
      send(estimate(sample));
    }
  }

  /** A measurement was lost that may have spoken against the last estimate. It is a bad sample. */
  @Internal
  public void unreadable() {
    if (last != null) {
      screen.unreadable(last.timeMicros());
      if (screen.isFailing() || isSparse()) {
        withdraw(last, Quality.BAD);
      }
    }
  }

  /** The end of a recording: one that was too short for any estimate gets a suspect one. */
  public void finish() {
    if (sent == null && last != null) {
      send(unestimated(last, last.quality() == Quality.BAD ? Quality.BAD : Quality.SUSPECT));
    }
  }

  /** A sample that is no later than the last. Only the repeat of a known one says nothing new. */
  private void misplaced(Sample sample, Sample latest) {
    if (sample.equals(latest)
        || (sample.quality() == Quality.GOOD
            && !hasSwitched(sample)
            && window.holds(sample.point()))) {
      return;
    }
    screen.misplaced(latest.timeMicros());
    if (screen.isPatchy(window.size()) || isSparse()) {
      hints.accept(MISPLACED);
      withdraw(latest, Quality.SUSPECT);
    }
  }

  /** Ends a good estimate when there is no new time to give, so it takes the latest. */
  private void withdraw(Sample latest, Quality quality) {
    restart();
    if (sent != null && sent.quality() == Quality.GOOD) {
      send(unestimated(latest, quality));
    }
  }

  private boolean isThin(long now) {
    long span = Math.max(tuning.windowMicros(), periodMicros);
    return configuredPeriodMicros > 0
        && now - watchedSince >= tuning.windowMicros()
        && (double) window.size() * configuredPeriodMicros < LEAST_SHARE_OF_FRAMES * span;
  }

  /** A jump back, or a gap that is long for this source. */
  private boolean isBreak(long step) {
    long usual = Math.max(profile.held() ? tuning.historyMicros() : 0, 3 * periodMicros);
    return step <= 0 || step > Math.max(tuning.windowMicros(), usual);
  }

  /** Whether the source is too slow ever to fill a window, so that every sample counts. */
  private boolean isSparse() {
    return profile.held() || periodMicros * LineFit.FEWEST_SAMPLES > tuning.windowMicros();
  }

  private void restart() {
    window.clear();
    steadiness.forEach(SteadyStateDetector::clear);
    thinAt = Long.MIN_VALUE;
  }

  private void refuse(Sample sample, Quality quality) {
    if (screen.isFailing() || isSparse()) {
      restart();
      send(unestimated(sample, quality));
    }
  }

  private Estimate estimate(Sample sample) {
    Accuracy accuracy = profile.accuracy();
    double apparentMva = Math.hypot(sample.point().pMw(), sample.point().qMvar());
    WindowTrend v = window.trend(SampleWindow.V, tuning.tolerance(), accuracy.v());
    WindowTrend p = power(SampleWindow.P, apparentMva);
    WindowTrend q = power(SampleWindow.Q, apparentMva);
    apparentMva = Math.hypot(p.value(), q.value());
    boolean vSteady = isSteady(SampleWindow.V, sample, v, 1);
    boolean pSteady = isSteady(SampleWindow.P, sample, p, scaleMva(apparentMva));
    boolean qSteady = isSteady(SampleWindow.Q, sample, q, scaleMva(apparentMva));
    WindowTrend angle =
        window.hasAngle() ? window.trend(SampleWindow.ANGLE, NEGLIGIBLE_ANGLE_DEG, 0) : null;
    double powerError = accuracy.powerErrorMva(apparentMva);
    var error =
        new Uncertainty(
            v.error() + accuracy.v(),
            p.error() + powerError,
            q.error() + powerError,
            angle == null ? 0 : angle.error() + accuracy.angleDeg() + sample.angleErrorDeg());
    if (!error.isValid()) {
      return unestimated(sample, Quality.BAD);
    }
    boolean patchy = screen.isPatchy(window.size()) && !profile.held();
    boolean thinOfLate = thinAt > sample.timeMicros() - tuning.windowMicros();
    return new Estimate(
        profile.device(),
        Math.floorDiv(sample.timeMicros(), 1000),
        new OperatingPoint(v.value(), p.value(), q.value()),
        angle == null ? null : Math.IEEEremainder(angle.value(), 360),
        profile.side(),
        patchy || thinAt == sample.timeMicros() ? Quality.SUSPECT : Quality.GOOD,
        vSteady && pSteady && qSteady && !thinOfLate,
        sample.inService(),
        sample.controllerInService(),
        profile.source(),
        error);
  }

  private WindowTrend power(int quantity, double apparentMva) {
    return window.trend(
        quantity,
        tuning.tolerance() * scaleMva(apparentMva),
        profile.accuracy().powerErrorMva(apparentMva));
  }

  private double scaleMva(double apparentMva) {
    return Objects.requireNonNullElse(profile.ratingMva(), apparentMva);
  }

  private boolean isSteady(int quantity, Sample sample, WindowTrend trend, double scale) {
    long now = sample.timeMicros();
    return steadiness.get(quantity).isSteady(now, now - watchedSince, trend, scale);
  }

  private Estimate unestimated(Sample sample, Quality quality) {
    return new Estimate(
        profile.device(),
        Math.floorDiv(sample.timeMicros(), 1000),
        quality == Quality.BAD ? NO_VALUES : sample.point(),
        null,
        profile.side(),
        quality,
        false,
        true,
        null,
        profile.source(),
        Uncertainty.NONE);
  }

  private boolean hasSwitched(Sample sample) {
    return sent != null
        && sent.quality() == Quality.GOOD
        && (sent.inService() != sample.inService()
            || !Objects.equals(sent.controllerInService(), sample.controllerInService()));
  }

  /** At the tuning's rate, and at once when something other than the values changes. */
  private void send(Estimate estimate) {
    long slot = slot(estimate.timeMs() * 1000, tuning.rate());
    if (sent == null
        || slot != sentSlot
        || (profile.held() && !sent.point().equals(estimate.point()))
        || sent.quality() != estimate.quality()
        || sent.steady() != estimate.steady()
        || sent.inService() != estimate.inService()
        || !Objects.equals(sent.controllerInService(), estimate.controllerInService())) {
      sent = estimate;
      sentSlot = slot;
      out.accept(estimate);
    }
  }

  private static long slot(long micros, double rate) {
    return Math.floorDiv(micros, Math.round(1e6 / rate));
  }
}
