package io.gridcert.grid.count;

import io.gridcert.core.complex.Complex;
import java.util.List;

/**
 * A rectangle in u = ln s: a part of a ring in the s-plane. One that starts at the real axis takes
 * in its mirror image too.
 *
 * @param inner with outer, the logarithms of its radii
 * @param low with high, its angles from the positive real axis, in radians
 */
record SectorCell(double inner, double outer, double low, double high) {
  boolean isMirrored() {
    return low == 0;
  }

  boolean contains(Complex s) {
    double logRadius = Math.log(s.magnitude());
    if (!(logRadius > inner && logRadius <= outer)) {
      return false;
    }
    double angle = isMirrored() ? Math.abs(s.angleRad()) : s.angleRad();
    return angle >= low && angle < high;
  }

  /** Anticlockwise. A mirrored cell's is the upper half, and the lower follows by symmetry. */
  List<Complex> boundary() {
    List<Complex> corners =
        List.of(
            new Complex(outer, low),
            new Complex(outer, high),
            new Complex(inner, high),
            new Complex(inner, low),
            new Complex(outer, low));
    return isMirrored() ? corners.subList(0, 4) : corners;
  }

  /** What each zero inside adds to the phase along {@link #boundary}. */
  double phasePerZero() {
    return isMirrored() ? Math.PI : 2 * Math.PI;
  }

  double longerSide() {
    return Math.max(outer - inner, high - low);
  }

  /** Cut across its longer side, this far along. A cut at one half falls on the walk's nodes. */
  List<SectorCell> cut(double fraction) {
    if (outer - inner > high - low) {
      double at = inner * (1 - fraction) + outer * fraction;
      return List.of(new SectorCell(inner, at, low, high), new SectorCell(at, outer, low, high));
    }
    double at = low * (1 - fraction) + high * fraction;
    return List.of(new SectorCell(inner, outer, low, at), new SectorCell(inner, outer, at, high));
  }

  /** The u inside it that is nearest to this one. */
  Complex nearest(Complex u) {
    return new Complex(
        Math.max(inner, Math.min(outer, u.re())), Math.max(low, Math.min(high, u.im())));
  }
}
