package io.gridcert.stream.device;

import org.jspecify.annotations.Nullable;

/** Fits a line to the last few seconds of headroom, to tell when it would reach zero. */
final class HeadroomTrend {
  private static final int POINTS = 12;
  private static final int LEAST_POINTS = 5;
  private static final long SPACING_MS = 400;
  private static final double LEAST_R_SQUARED = 0.85;
  private static final double HORIZON_S = 600;

  private final long[] timesMs = new long[POINTS];
  private final float[] headrooms = new float[POINTS];
  private int size;
  private int last;

  void add(long timeMs, double headroom) {
    if (size == 0 || timeMs - timesMs[last] >= SPACING_MS) {
      last = size == 0 ? 0 : (last + 1) % POINTS;
      size = Math.min(size + 1, POINTS);
      timesMs[last] = timeMs;
      headrooms[last] = (float) headroom;
    }
  }

  void clear() {
    size = 0;
  }

  /** Null unless the headroom is falling steadily, and would be gone within ten minutes. */
  @Nullable Double secondsToBoundary(double headroom) {
    if (size < LEAST_POINTS) {
      return null;
    }
    double meanT = 0;
    double meanH = 0;
    for (int i = 0; i < size; i++) {
      meanT += seconds(i) / size;
      meanH += (double) headrooms[i] / size;
    }
    double tt = 0;
    double th = 0;
    double hh = 0;
    for (int i = 0; i < size; i++) {
      double t = seconds(i) - meanT;
      double h = headrooms[i] - meanH;
      tt += t * t;
      th += t * h;
      hh += h * h;
    }
    double seconds = -headroom * tt / th;
    boolean clear = th < 0 && th * th >= LEAST_R_SQUARED * tt * hh && seconds <= HORIZON_S;
    return clear && fallsThroughout(th / tt) ? Double.valueOf(Math.rint(10 * seconds) / 10) : null;
  }

  /** A single step fits a line well too, but falls in only one half of the window. */
  private boolean fallsThroughout(double slope) {
    int oldest = (last + 1) % size;
    int middle = (oldest + size / 2) % size;
    return slope(oldest, middle) < slope / 4 && slope(middle, last) < slope / 4;
  }

  private double slope(int from, int to) {
    return (headrooms[to] - headrooms[from]) / (seconds(to) - seconds(from));
  }

  private double seconds(int i) {
    return (timesMs[i] - timesMs[last]) / 1000.0;
  }
}
