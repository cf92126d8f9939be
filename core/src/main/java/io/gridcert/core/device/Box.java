package io.gridcert.core.device;

/** A box of operating points: an envelope or a domain. */
public record Box(Interval v, Interval pMw, Interval qMvar) {
  public boolean contains(OperatingPoint point) {
    return v.contains(point.v()) && pMw.contains(point.pMw()) && qMvar.contains(point.qMvar());
  }

  /** The point at these fractions of each range. */
  public OperatingPoint at(double vFraction, double pFraction, double qFraction) {
    return new OperatingPoint(v.at(vFraction), pMw.at(pFraction), qMvar.at(qFraction));
  }

  /** The least box that holds both. */
  public Box hull(Box other) {
    return new Box(v.hull(other.v), pMw.hull(other.pMw), qMvar.hull(other.qMvar));
  }
}
