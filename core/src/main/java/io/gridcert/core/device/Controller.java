package io.gridcert.core.device;

import io.gridcert.core.api.Internal;
import io.gridcert.core.model.Port;

/** The static controller T = [a b; c d], which acts on deviations of (u, y) from its bias. */
public record Controller(double a, double b, double c, double d) {
  public static final Controller NONE = new Controller(1, 0, 0, 1);

  public Controller inverse() {
    double determinant = a * d - b * c;
    return new Controller(d / determinant, -b / determinant, -c / determinant, a / determinant);
  }

  /**
   * This controller, followed by a term that adds margin·(V − bias) to the terminal's current. The
   * terminal then absorbs margin·|V|² more than the device stores, which the network may use.
   */
  @Internal
  public Controller withMargin(Port port, double margin) {
    return port == Port.VOLTAGE_IN
        ? new Controller(a, b, c + margin * a, d + margin * b)
        : new Controller(a + margin * c, b + margin * d, c, d);
  }
}
