package io.gridcert.core.model;

import io.gridcert.core.api.Internal;

/** A load whose demand is proportional to z·V² + i·V + p, with shares of its own for P and Q. */
public record ZipLoad(Shares active, Shares reactive) implements DeviceModel {
  @Internal
  public static final ZipLoad IMPEDANCE = new ZipLoad(new Shares(1, 0, 0), new Shares(1, 0, 0));

  /** Constant impedance, current and power; they sum to 1. */
  public record Shares(double z, double i, double p) {
    /** The demand at this voltage, over the demand at 1 pu. */
    public double at(double v) {
      return (z * v + i) * v + p;
    }

    /**
     * d ln(demand/V²) / d ln V: 0 for an impedance, −1 for a current, −2 for a power. NaN where the
     * shares give no demand, since a measurement then fixes no scale.
     */
    public double admittanceSlope(double v) {
      return at(v) > 0 ? -(i * v + 2 * p) / at(v) : Double.NaN;
    }
  }

  @Override
  public Port port() {
    return Port.VOLTAGE_IN;
  }

  /**
   * The smallest eigenvalue of the symmetric part of ∂h/∂u, with p and q positive into the grid.
   *
   * <pre>
   * y = (G − jB)·V with G = −p/V² and B = −q/V². With V real, and α, β the slopes of G and B:
   *   ∂h/∂u = [G(1 + α)  B; −B(1 + β)  G],   symmetric part [G(1 + α)  −Bβ/2; −Bβ/2  G]
   *   λ = G(1 + α/2) − √(G²α² + B²β²)/2
   * </pre>
   */
  public double smallestEigenvalue(double v, double p, double q) {
    double g = -p / (v * v);
    double gAlpha = g * active.admittanceSlope(v);
    double bBeta = -q / (v * v) * reactive.admittanceSlope(v);
    return g + gAlpha / 2 - Math.sqrt(gAlpha * gAlpha + bBeta * bBeta) / 2;
  }

  /**
   * The load's index with its current turned by φ. Turning leaves the part of ∂h/∂u that reflects
   * as large as it was, and turns the part that rotates:
   *
   * <pre>
   * λ = G(1 + α/2)·cos φ + B(1 + β/2)·sin φ − √(G²α² + B²β²)/2
   * </pre>
   */
  @Internal
  public double index(double v, double p, double q, double portAngleRad) {
    double g = -p / (v * v);
    double b = -q / (v * v);
    double gAlpha = g * active.admittanceSlope(v);
    double bBeta = b * reactive.admittanceSlope(v);
    return (g + gAlpha / 2) * StrictMath.cos(portAngleRad)
        + (b + bBeta / 2) * StrictMath.sin(portAngleRad)
        - Math.sqrt(gAlpha * gAlpha + bBeta * bBeta) / 2;
  }
}
