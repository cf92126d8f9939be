package io.gridcert.offline.design;

import io.gridcert.core.device.Box;
import io.gridcert.core.device.Interval;
import io.gridcert.core.device.OperatingPoint;
import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as they stand in sentences, the same in every locale. */
public final class Figures {
  private Figures() {}

  /** To four significant digits. */
  public static String of(double value) {
    return of(value, 4);
  }

  public static String of(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  public static String of(OperatingPoint point) {
    return "V %s pu, P %s MW, Q %s Mvar"
        .formatted(of(point.v()), power(point.pMw()), power(point.qMvar()));
  }

  public static String of(Box box) {
    return "V %s to %s pu, P %s MW, Q %s Mvar"
        .formatted(of(box.v().low()), of(box.v().high()), power(box.pMw()), power(box.qMvar()));
  }

  public static String percent(double share) {
    return of(100 * share, 3) + "%";
  }

  private static String power(Interval range) {
    return power(range.low()) + " to " + power(range.high());
  }

  /** Less than a watt is rounding. */
  private static String power(double value) {
    return of(Math.abs(value) < 1e-6 ? 0 : value);
  }
}
