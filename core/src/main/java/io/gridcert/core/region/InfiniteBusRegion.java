package io.gridcert.core.region;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;

/**
 * An infinite bus is a fixed voltage behind a passive impedance, so it is proved at any power. Its
 * rating is a base and no limit, so its outline only frames the chart.
 */
@Internal
public record InfiniteBusRegion(double ratingMva) implements Region {
  private static final double HIGHEST_V = 2;
  private static final double HEADROOM = 1;

  @Override
  public boolean contains(double v, double pMw, double qMvar) {
    return new OperatingPoint(v, pMw, qMvar).isPhysical() && v <= HIGHEST_V;
  }

  @Override
  public double signedDistance(double v, double pMw, double qMvar) {
    return contains(v, pMw, qMvar) ? HEADROOM : NOTHING_PROVED;
  }

  @Override
  public Outline outline(double v) {
    Interval range = Interval.around(0, ratingMva);
    return new OutlineTracer(range, range, ratingMva, (p, q) -> contains(v, p, q)).trace();
  }

  @Override
  public String whyOutside(OperatingPoint point) {
    return "the voltage is not between 0 and 2 pu";
  }
}
