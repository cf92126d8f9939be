package io.gridcert.core.device;

/** The three numbers that fix an equilibrium. Power is positive into the grid. */
public record OperatingPoint(double v, double pMw, double qMvar) {
  /** Finite, with a voltage above zero. */
  public boolean isPhysical() {
    return v > 0 && Double.isFinite(v) && Double.isFinite(pMw) && Double.isFinite(qMvar);
  }
}
