package io.gridcert.core.region;

import io.gridcert.core.device.OperatingPoint;
import java.util.Optional;

/** Searches just inside the outline for the nearest point that passes the test. */
final class NearestInsideSearch {
  private static final double[] RADII_OF_RATING = {0, 0.003, 0.008, 0.02};
  private static final int DIRECTIONS = 12;

  private NearestInsideSearch() {}

  static Optional<OperatingPoint> from(OperatingPoint point, Region region) {
    if (!point.isPhysical()) {
      return Optional.empty();
    }
    Outline outline = region.outline(point.v());
    // Steps of 0.1 MW for ratings from 100 to 999 MVA, and in proportion.
    double stepMw = Math.pow(10, Math.floor(Math.log10(outline.ratingMva())) - 3);
    Optional<OperatingPoint> best = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (double[] near : outline.nearestOnEachSide(point.pMw(), point.qMvar())) {
      for (double radius : RADII_OF_RATING) {
        for (int k = 0; k < DIRECTIONS; k++) {
          double angle = 2 * Math.PI * k / DIRECTIONS;
          double reach = radius * outline.ratingMva();
          double dp =
              stepMw * Math.rint((near[0] + reach * Math.cos(angle) - point.pMw()) / stepMw);
          double dq =
              stepMw * Math.rint((near[1] + reach * Math.sin(angle) - point.qMvar()) / stepMw);
          var candidate = new OperatingPoint(point.v(), point.pMw() + dp, point.qMvar() + dq);
          if (Math.hypot(dp, dq) < least && region.contains(candidate)) {
            least = Math.hypot(dp, dq);
            best = Optional.of(candidate);
          }
        }
      }
    }
    return best;
  }
}
