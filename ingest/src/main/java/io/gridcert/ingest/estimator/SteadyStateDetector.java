package io.gridcert.ingest.estimator;

/** Decides whether one quantity is at rest or on a slow ramp. */
final class SteadyStateDetector {
  /** In a single window, the crest of a slow swing looks like rest. */
  private static final double FEWEST_WINDOWS = 1.5;

  private final Tuning tuning;
  private final WindowMeanHistory history;
  private long restlessAt = Long.MIN_VALUE;

  SteadyStateDetector(Tuning tuning) {
    this.tuning = tuning;
    this.history = new WindowMeanHistory(tuning);
  }

  void clear() {
    history.clear();
    restlessAt = Long.MIN_VALUE;
  }

  /**
   * Takes the latest trend.
   *
   * @param watchedMicros how long the samples have run without a break
   * @param scale what the tuning's fractions are fractions of
   */
  boolean isSteady(long micros, long watchedMicros, WindowTrend trend, double scale) {
    double tolerance = tuning.tolerance() * scale;
    double fastestRamp = tuning.maxRamp() * scale;
    double slope = Math.abs(trend.slope()) - trend.slopeError();
    WindowMeanHistory.SignificantMovement moved = history.add(micros, trend, fastestRamp);
    if (watchedMicros < tuning.windowMicros()) {
      return false;
    }
    boolean calm =
        trend.ripple() <= tolerance
            && slope <= fastestRamp
            && moved.haste() <= tolerance
            && Math.min(moved.rise(), moved.fall()) <= tolerance;
    if (!calm) {
      restlessAt = micros;
    }
    // An oscillation passes these tests at some phases, so they must hold for a whole window.
    if (restlessAt > micros - tuning.windowMicros()) {
      return false;
    }
    // Until the history is full a ramp may be part of a slow swing, so only rest will do.
    double drift = tolerance / (tuning.historyMicros() * 1e-6);
    return watchedMicros >= tuning.historyMicros()
        || (watchedMicros >= FEWEST_WINDOWS * tuning.windowMicros()
            && slope <= drift
            && Math.max(moved.rise(), moved.fall()) <= drift * watchedMicros * 1e-6);
  }
}
