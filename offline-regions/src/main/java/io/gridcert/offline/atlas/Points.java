package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.OperatingPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fixed sets of points in a box. */
public final class Points {
  private Points() {}

  /** A regular grid that includes the faces, with each side cut into this many parts. */
  public static List<OperatingPoint> grid(Box box, int parts) {
    List<OperatingPoint> points = new ArrayList<>();
    for (int i = 0; i <= parts; i++) {
      for (int j = 0; j <= parts; j++) {
        for (int k = 0; k <= parts; k++) {
          points.add(box.at((double) i / parts, (double) j / parts, (double) k / parts));
        }
      }
    }
    return points;
  }

  /** Evenly scattered points, for steering the refinement. */
  static List<OperatingPoint> probes(Box box, int count) {
    return halton(box, count, 5, 3, 2);
  }

  /** Evenly scattered points that have nothing to do with {@link #probes}, for measuring. */
  static List<OperatingPoint> witnesses(Box box, int count) {
    return halton(box, count, 13, 11, 7);
  }

  private static List<OperatingPoint> halton(Box box, int count, int vBase, int pBase, int qBase) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> box.at(mirrored(i, vBase), mirrored(i, pBase), mirrored(i, qBase)))
        .toList();
  }

  /** The digits of a number, mirrored about the point. */
  private static double mirrored(int number, int base) {
    return number == 0 ? 0 : (number % base + mirrored(number / base, base)) / base;
  }
}
