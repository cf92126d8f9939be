package io.gridcert.ingest.estimator;

import io.gridcert.core.device.OperatingPoint;
import java.util.Arrays;

/**
 * The latest good samples, as |V|, P, Q and the unwrapped angle. The first three do not change when
 * an off-nominal frequency spins the phasors.
 */
final class SampleWindow {
  static final int V = 0;
  static final int P = 1;
  static final int Q = 2;
  static final int ANGLE = 3;

  private static final int MOST_SAMPLES = 10_000;

  private final long spanMicros;
  private final LineFit lineFit = new LineFit();
  private final double[][] series = new double[4][16];
  private long[] micros = new long[16];
  private int from;
  private int to;

  /** How many of the latest samples have an angle. */
  private int angles;

  SampleWindow(long spanMicros) {
    this.spanMicros = spanMicros;
  }

  void clear() {
    from = 0;
    to = 0;
    angles = 0;
  }

  int size() {
    return to - from;
  }

  boolean holds(OperatingPoint point) {
    for (int i = to - 1; i >= from; i--) {
      if (series[V][i] == point.v()
          && series[P][i] == point.pMw()
          && series[Q][i] == point.qMvar()) {
        return true;
      }
    }
    return false;
  }

  boolean hasAngle() {
    return angles > 0 && angles >= Math.min(size(), LineFit.FEWEST_SAMPLES);
  }

  void add(Sample sample) {
    while (from < to
        && (micros[from] < sample.timeMicros() - spanMicros || size() >= MOST_SAMPLES)) {
      from++;
    }
    angles = Math.min(angles, size());
    makeRoom();
    micros[to] = sample.timeMicros();
    series[V][to] = sample.point().v();
    series[P][to] = sample.point().pMw();
    series[Q][to] = sample.point().qMvar();
    series[ANGLE][to] = unwrapped(sample.angleDeg());
    angles = Double.isFinite(sample.angleDeg()) ? angles + 1 : 0;
    to++;
  }

  /** Changes under {@code resolution} mean nothing in a window too thin to show its noise. */
  WindowTrend trend(int quantity, double tolerance, double resolution) {
    int start = quantity == ANGLE ? to - angles : from;
    return to - start < LineFit.FEWEST_SAMPLES
        ? WindowTrend.latest(series[quantity], start, to, resolution)
        : lineFit.fit(micros, series[quantity], start, to, tolerance / 2);
  }

  /** Follows the median of the last three, so that one wild angle cannot slip a whole turn. */
  private double unwrapped(double degrees) {
    if (angles == 0) {
      return degrees;
    }
    double a = series[ANGLE][to - 1];
    double b = series[ANGLE][to - Math.min(2, angles)];
    double c = series[ANGLE][to - Math.min(3, angles)];
    double median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    return degrees + 360 * Math.rint((median - degrees) / 360);
  }

  private void makeRoom() {
    if (to == micros.length) {
      int capacity = Math.max(micros.length, 2 * size());
      micros = Arrays.copyOfRange(micros, from, from + capacity);
      Arrays.setAll(series, i -> Arrays.copyOfRange(series[i], from, from + capacity));
      to -= from;
      from = 0;
    }
  }
}
