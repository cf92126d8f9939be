package io.gridcert.core.device;

import io.gridcert.core.failure.InputException;

/** A closed range of finite numbers. It may be a single number. */
public record Interval(double low, double high) {
  public Interval {
    if (!(Double.isFinite(low) && Double.isFinite(high) && low <= high)) {
      throw new InputException(
          "the range ["
              + low
              + ", "
              + high
              + "] is not valid; give two finite numbers, the lower first");
    }
  }

  public static Interval around(double centre, double radius) {
    return new Interval(centre - radius, centre + radius);
  }

  public double width() {
    return high - low;
  }

  /** The number this fraction of the way from low to high, exact at both ends. */
  public double at(double fraction) {
    return fraction >= 1 ? high : Math.min(high, low + fraction * width());
  }

  public boolean contains(double value) {
    return value >= low && value <= high;
  }

  /** The least range that holds both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }
}
