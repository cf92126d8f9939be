package io.gridcert.core.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Douglas–Peucker simplification: a headroom costs one distance for each side that is left. */
final class PolylineSimplifier {
  private PolylineSimplifier() {}

  /** The corners that matter, flattened to x, y, x, y and so on. */
  static double[] simplifiedLoop(List<double[]> corners, double tolerance) {
    List<double[]> kept = new ArrayList<>();
    keep(corners, 0, corners.size(), tolerance, kept);
    return kept.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** Keeps {@code first} and what is needed before {@code last}, which may wrap to the start. */
  private static void keep(
      List<double[]> corners, int first, int last, double tolerance, List<double[]> kept) {
    int furthest = -1;
    double most = tolerance;
    for (int i = first + 1; i < last; i++) {
      double distance =
          distance(corners.get(i), corners.get(first), corners.get(last % corners.size()));
      if (distance > most) {
        most = distance;
        furthest = i;
      }
    }
    if (furthest < 0) {
      kept.add(corners.get(first));
    } else {
      keep(corners, first, furthest, tolerance, kept);
      keep(corners, furthest, last, tolerance, kept);
    }
  }

  private static double distance(double[] point, double[] from, double[] to) {
    double x = point[0] - from[0];
    double y = point[1] - from[1];
    double dx = to[0] - from[0];
    double dy = to[1] - from[1];
    double squared = dx * dx + dy * dy;
    double along = squared == 0 ? 0 : Math.max(0, Math.min(1, (x * dx + y * dy) / squared));
    return Math.sqrt((x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy));
  }
}
