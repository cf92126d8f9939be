package io.gridcert.ingest.estimator;

/**
 * The instruments' own errors, which no averaging removes. They are added to every uncertainty.
 *
 * @param v per unit
 * @param power a fraction of the measured |S|
 * @param powerMva a fixed part, such as a reporting deadband
 */
public record Accuracy(double v, double power, double powerMva, double angleDeg) {
  public static final Accuracy EXACT = new Accuracy(0, 0, 0, 0);
  public static final Accuracy PMU = new Accuracy(0.002, 0.005, 0, 0.2);
  public static final Accuracy SCADA = new Accuracy(0.005, 0.01, 0, 0);

  double powerErrorMva(double apparentMva) {
    return power * apparentMva + powerMva;
  }
}
