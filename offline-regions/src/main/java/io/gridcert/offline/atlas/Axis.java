package io.gridcert.offline.atlas;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;

/** One of the three coordinates of an operating point. */
public enum Axis {
  V,
  P,
  Q;

  public double of(OperatingPoint point) {
    return this == V ? point.v() : this == P ? point.pMw() : point.qMvar();
  }

  public Interval of(Box box) {
    return this == V ? box.v() : this == P ? box.pMw() : box.qMvar();
  }

  public OperatingPoint with(OperatingPoint point, double value) {
    return new OperatingPoint(
        this == V ? value : point.v(),
        this == P ? value : point.pMw(),
        this == Q ? value : point.qMvar());
  }

  public Box with(Box box, Interval range) {
    return new Box(
        this == V ? range : box.v(),
        this == P ? range : box.pMw(),
        this == Q ? range : box.qMvar());
  }

  /** One per unit along this axis. */
  public double unit(double ratingMva) {
    return this == V ? 1 : ratingMva;
  }
}
