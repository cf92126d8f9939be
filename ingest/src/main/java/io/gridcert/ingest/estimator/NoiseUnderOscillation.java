package io.gridcert.ingest.estimator;

/**
 * The noise beneath an oscillation that is too fast, for its frame rate, to look smooth.
 *
 * <p>The differences d of a ramp plus a sinusoid obey d[k−1] + d[k+1] = c·d[k] + e exactly, for
 * some c and e. What a regression leaves of that is the noise through the filter (1, −(1 + c), 1 +
 * c, −1), whose power gain is 2 + 2(1 + c)².
 */
final class NoiseUnderOscillation {
  private NoiseUnderOscillation() {}

  /** The variance of that noise in the first {@code count} values; infinite if they are too few. */
  static double noiseVariance(double[] x, int count) {
    int n = count - 3;
    double sumD = 0;
    double sumS = 0;
    double dd = 0;
    double ds = 0;
    double ss = 0;
    for (int k = 2; k < count - 1; k++) {
      double d = x[k] - x[k - 1];
      double s = x[k + 1] - x[k - 2] - d;
      sumD += d;
      sumS += s;
      dd += d * d;
      ds += d * s;
      ss += s * s;
    }
    dd -= sumD * sumD / n;
    ds -= sumD * sumS / n;
    ss -= sumS * sumS / n;
    if (n < 4 || !(dd > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double c = ds / dd;
    return Math.max(0, ss - c * ds) / (n - 2) / (2 + 2 * (1 + c) * (1 + c));
  }
}
