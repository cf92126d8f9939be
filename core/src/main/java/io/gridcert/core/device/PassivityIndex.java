package io.gridcert.core.device;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Require;
import io.gridcert.core.model.Port;

/** The supply rate uᵀy − σ·uᵀu − ρ·yᵀy, in per unit on some base. */
public record PassivityIndex(double sigma, double rho) {
  public PassivityIndex {
    Require.finite("sigma", sigma);
    Require.finite("rho", rho);
    if (!(sigma * rho < 0.25)) {
      throw new InputException(
          "sigma·rho is "
              + sigma * rho
              + ", but a controller exists only below 1/4; choose a smaller index");
    }
  }

  /** The same index on another base, with k = old MVA base / new MVA base. */
  public PassivityIndex rebased(Port port, double k) {
    return port == Port.VOLTAGE_IN
        ? new PassivityIndex(sigma * k, rho / k)
        : new PassivityIndex(sigma / k, rho * k);
  }

  /**
   * The controller that makes a device with this index passive.
   *
   * <p>(a·u + b·y)ᵀ(c·u + y) equals the supply rate if a·c = −σ, b = −ρ and a + b·c = 1. So a² − a
   * + σρ = 0, and the larger root keeps T nearest the identity.
   */
  public Controller controller() {
    double a = (1 + Math.sqrt(1 - 4 * sigma * rho)) / 2;
    return new Controller(a, 0 - rho, 0 - sigma / a, 1);
  }
}
