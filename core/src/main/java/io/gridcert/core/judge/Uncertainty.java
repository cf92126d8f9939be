package io.gridcert.core.judge;

/** How far each true value may lie from its estimate, either way. Zero where none is stated. */
public record Uncertainty(double v, double pMw, double qMvar, double angleDeg) {
  public static final Uncertainty NONE = new Uncertainty(0, 0, 0, 0);

  /** Finite, and not negative. */
  public boolean isValid() {
    return v >= 0
        && pMw >= 0
        && qMvar >= 0
        && angleDeg >= 0
        && Double.isFinite(v + pMw + qMvar + angleDeg);
  }
}
