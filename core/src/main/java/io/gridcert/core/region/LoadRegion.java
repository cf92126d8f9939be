package io.gridcert.core.region;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.model.ZipLoad;
import java.util.List;

/**
 * Where a ZIP load is passive: a wedge about the axis of consumption.
 *
 * <p>The symmetric part [G(1 + α), −Bβ/2; −Bβ/2, G] is positive semidefinite iff G ≥ 0 and G²(1 +
 * α) ≥ B²β²/4. So the wedge's half-angle is atan(2√(1 + α)/|β|), and for α &lt; −1 only the origin
 * passes.
 */
public final class LoadRegion implements Region {
  private static final double TOLERANCE = 1e-12;
  private static final double OUTLINE_RATINGS = 10;

  /** At a voltage in kV, taken for per unit, any load with a Z share would pass as an impedance. */
  private static final double HIGHEST_V = 2;

  private final ZipLoad load;
  private final double ratingMva;

  public LoadRegion(ZipLoad load, double ratingMva) {
    this.load = load;
    this.ratingMva = ratingMva;
  }

  @Override
  public boolean contains(double v, double pMw, double qMvar) {
    double eigenvalue = load.smallestEigenvalue(v, pMw / ratingMva, qMvar / ratingMva);
    return v > 0 && v <= HIGHEST_V && Double.isFinite(eigenvalue) && eigenvalue >= -TOLERANCE;
  }

  @Override
  public double signedDistance(double v, double pMw, double qMvar) {
    double radius = Math.sqrt(pMw * pMw + qMvar * qMvar) / ratingMva;
    double within = halfAngleRad(v) - Math.atan2(Math.abs(qMvar), -pMw);
    return within > -Math.PI / 2 ? radius * Math.sin(within) : -radius;
  }

  @Override
  public Outline outline(double v) {
    double half = halfAngleRad(v);
    if (Double.isNaN(half)) {
      return new Outline(List.of(new double[] {0, 0}), ratingMva);
    }
    double reach = OUTLINE_RATINGS * ratingMva;
    double p = -reach * Math.cos(half);
    double q = reach * Math.sin(half);
    return new Outline(List.of(new double[] {0, 0, p, q, -reach, q, -reach, -q, p, -q}), ratingMva);
  }

  @Override
  public String whyOutside(OperatingPoint point) {
    if (point.v() > HIGHEST_V) {
      return "the voltage is over 2 pu, so it may not be in per unit";
    }
    return point.pMw() > 0
        ? "the load exports power"
        : "the load is not passive at this voltage and power factor";
  }

  /** NaN where at most the origin passes. */
  private double halfAngleRad(double v) {
    if (v > HIGHEST_V) {
      return Double.NaN;
    }
    double alpha = load.active().admittanceSlope(v);
    return Math.atan2(2 * Math.sqrt(1 + alpha), Math.abs(load.reactive().admittanceSlope(v)));
  }
}
