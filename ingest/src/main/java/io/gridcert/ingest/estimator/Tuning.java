package io.gridcert.ingest.estimator;

import java.time.Duration;

/**
 * The estimator's settings.
 *
 * @param rate estimates a second
 * @param window the span that gives the values
 * @param history the span in which a reversal counts as a swing: the slowest mode's period
 * @param tolerance the largest steady swing, as a fraction of the rating, and for |V| per unit
 * @param maxRamp the fastest steady ramp, in the same measure, each second
 */
public record Tuning(
    double rate, Duration window, Duration history, double tolerance, double maxRamp) {
  public static final Tuning DEFAULT =
      new Tuning(10, Duration.ofSeconds(1), Duration.ofSeconds(5), 0.005, 0.05);

  long windowMicros() {
    return window.toNanos() / 1000;
  }

  long historyMicros() {
    return history.toNanos() / 1000;
  }
}
