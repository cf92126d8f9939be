package io.gridcert.core.control;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.symbolic.Expr;

/** S(x) = b·(x − a)²/x above a, else 0. */
public record Saturation(double a, double b) {
  /**
   * The curve through two points, or none if any number is 0.
   *
   * <p>√(x·S) = √b·(x − a) is a straight line in x, so the two points give its slope and root.
   */
  public static Saturation through(double x1, double s1, double x2, double s2) {
    if (x1 == 0 || s1 == 0 || x2 == 0 || s2 == 0) {
      return new Saturation(0, 0);
    }
    double slope = (Math.sqrt(x2 * s2) - Math.sqrt(x1 * s1)) / (x2 - x1);
    if (!(slope > 0 && Double.isFinite(slope))) {
      throw new InputException(
          "saturation must grow between its points (%s, %s) and (%s, %s); correct them, or give 0 for none"
              .formatted(x1, s1, x2, s2));
    }
    return new Saturation(x1 - Math.sqrt(x1 * s1) / slope, slope * slope);
  }

  /** x·S(x), which has no pole at 0. */
  public Expr timesArgument(Expr x) {
    return x.minus(a).positivePart().squared().times(b);
  }

  public Expr at(Expr x) {
    return timesArgument(x).over(x);
  }
}
