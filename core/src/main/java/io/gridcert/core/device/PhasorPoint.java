package io.gridcert.core.device;

/** An operating point with its voltage angle in the grid's common frame. */
public record PhasorPoint(double v, double angleDeg, double pMw, double qMvar) {
  public OperatingPoint withoutAngle() {
    return new OperatingPoint(v, pMw, qMvar);
  }

  /** |S − S of the other point|: between a terminal and its device, the controller's duty. */
  public double distanceMva(PhasorPoint other) {
    double p = pMw - other.pMw;
    double q = qMvar - other.qMvar;
    return Math.sqrt(p * p + q * q);
  }
}
