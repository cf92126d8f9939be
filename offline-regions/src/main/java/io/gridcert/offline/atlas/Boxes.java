package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;

/** Boxes made from boxes. */
public final class Boxes {
  private static final double THINNEST_PU = 1e-7;

  private Boxes() {}

  /** A box of one point. */
  public static Box at(OperatingPoint point) {
    return new Box(
        Interval.around(point.v(), 0),
        Interval.around(point.pMw(), 0),
        Interval.around(point.qMvar(), 0));
  }

  /** Wider on every side. The voltage stays above zero. */
  public static Box padded(Box box, double v, double mva) {
    return new Box(
        new Interval(Math.max(box.v().low() - v, box.v().low() / 2), box.v().high() + v),
        new Interval(box.pMw().low() - mva, box.pMw().high() + mva),
        new Interval(box.qMvar().low() - mva, box.qMvar().high() + mva));
  }

  /** What two boxes that meet have in common. */
  public static Box overlap(Box box, Box other) {
    Box result = box;
    for (Axis axis : Axis.values()) {
      double low = Math.max(axis.of(box).low(), axis.of(other).low());
      double high = Math.min(axis.of(box).high(), axis.of(other).high());
      result = axis.with(result, new Interval(low, high));
    }
    return result;
  }

  /** With some width along each axis, as an atlas needs, even where a range is a single number. */
  public static Box thick(Box box, double ratingMva) {
    Box result = box;
    for (Axis axis : Axis.values()) {
      Interval range = axis.of(box);
      double high = Math.max(range.high(), range.low() + THINNEST_PU * axis.unit(ratingMva));
      // Adding zero turns −0 into 0, so that equal points are equal keys.
      result = axis.with(result, new Interval(range.low() + 0.0, high + 0.0));
    }
    return result;
  }
}
