package io.gridcert.ingest.estimator;

/**
 * One quantity over a window. Each error is a half-width.
 *
 * @param value at the window's end
 * @param slope a second
 * @param ripple the amplitude of what neither a straight line nor noise explains
 */
record WindowTrend(
    double value,
    double error,
    double mean,
    double meanError,
    double slope,
    double slopeError,
    double ripple) {

  /** Too few samples for statistics: the last one stands, and their range is its error. */
  static WindowTrend latest(double[] x, int from, int to, double resolution) {
    double range = 0;
    for (int i = from; i < to; i++) {
      range = Math.max(range, Math.abs(x[i] - x[to - 1]));
    }
    return new WindowTrend(x[to - 1], range, x[to - 1], resolution, 0, 0, 0);
  }
}
