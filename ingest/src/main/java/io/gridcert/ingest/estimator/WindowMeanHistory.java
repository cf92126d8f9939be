package io.gridcert.ingest.estimator;

import java.util.ArrayDeque;

/**
 * One quantity's window means over the last seconds. Within one window a slow swing looks like a
 * ramp. Here they differ: a ramp goes one way, and a swing goes both.
 */
final class WindowMeanHistory {
  private record MeanInterval(long micros, double low, double high) {}

  /**
   * Movements that noise does not explain.
   *
   * @param rise the largest from any level to a later one
   * @param haste the most by which a recent change exceeds the fastest steady ramp
   */
  record SignificantMovement(double rise, double fall, double haste) {}

  private final Tuning tuning;
  private final ArrayDeque<MeanInterval> levels = new ArrayDeque<>();

  WindowMeanHistory(Tuning tuning) {
    this.tuning = tuning;
  }

  void clear() {
    levels.clear();
  }

  SignificantMovement add(long micros, WindowTrend trend, double fastestRamp) {
    MeanInterval now =
        new MeanInterval(
            micros, trend.mean() - trend.meanError(), trend.mean() + trend.meanError());
    long oldest = micros - tuning.historyMicros();
    while (levels.size() > 1 && levels.getFirst().micros() < oldest) {
      levels.removeFirst();
    }
    MeanInterval previous = levels.isEmpty() ? now : levels.getLast();
    levels.addLast(now);
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double rise = 0;
    double fall = 0;
    for (MeanInterval level : levels) {
      lowest = Math.min(lowest, level.high());
      highest = Math.max(highest, level.low());
      rise = Math.max(rise, level.low() - lowest);
      fall = Math.max(fall, highest - level.high());
    }
    double change = Math.max(now.low() - previous.high(), previous.low() - now.high());
    long elapsed = Math.max(micros - previous.micros(), tuning.windowMicros());
    return new SignificantMovement(rise, fall, change - fastestRamp * elapsed * 1e-6);
  }
}
