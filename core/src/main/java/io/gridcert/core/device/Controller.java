package io.gridcert.core.device;

/** The static controller T = [a b; c d], which acts on deviations of (u, y) from its bias. */
public record Controller(double a, double b, double c, double d) {
  public static final Controller NONE = new Controller(1, 0, 0, 1);

  public Controller inverse() {
    double determinant = a * d - b * c;
    return new Controller(d / determinant, -b / determinant, -c / determinant, a / determinant);
  }
}
