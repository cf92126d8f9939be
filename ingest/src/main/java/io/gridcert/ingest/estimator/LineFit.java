package io.gridcert.ingest.estimator;

import java.util.Arrays;

/**
 * A least-squares line through a window, without its isolated spikes.
 *
 * <p>A spike is a sample far outside the range of both its neighbours. The two end samples have one
 * neighbour each, so they are only witnesses. A step therefore enters the fit with its second
 * sample, where a median would hide it for half the window.
 *
 * <p>With m samples, residuals r of variance s², and t̄ their mean time, the line at the end time T
 * has the standard error s·√(1/m + (T − t̄)²/Σ(t − t̄)²). White noise has the variance mean(Δr²)/2,
 * whatever moves slowly beneath it. What s² has beyond that is motion, and is added to the error.
 */
final class LineFit {
  /** Two witnesses, and three degrees of freedom. */
  static final int FEWEST_SAMPLES = 7;

  /** The median of |x − (left + right)/2| for white noise of unit variance: 0.6745·√1.5. */
  private static final double MEDIAN_BEND = 0.8261;

  private double[] t = new double[0];
  private double[] r = new double[0];
  private int m;

  /** Fits the samples {@code from} to {@code to}. A spike under {@code negligible} may stay. */
  WindowTrend fit(long[] micros, double[] x, int from, int to, double negligible) {
    if (t.length < to - from) {
      t = new double[2 * (to - from)];
      r = new double[t.length];
    }
    double sigma = roughNoise(x, from, to);
    keep(micros, x, from, to, 4 * sigma + negligible);
    int spikes = to - from - 2 - m;
    if (spikes > Math.max(1, m / 10)) {
      keep(micros, x, from, to, Double.POSITIVE_INFINITY);
    }
    return line(sigma);
  }

  private double roughNoise(double[] x, int from, int to) {
    int count = 0;
    for (int i = from + 1; i < to - 1; i++) {
      r[count++] = Math.abs(x[i] - (x[i - 1] + x[i + 1]) / 2);
    }
    Arrays.sort(r, 0, count);
    return r[count / 2] / MEDIAN_BEND;
  }

  private void keep(long[] micros, double[] x, int from, int to, double spike) {
    m = 0;
    for (int i = from + 1; i < to - 1; i++) {
      double before = x[i] - x[i - 1];
      double after = x[i] - x[i + 1];
      if (!((before > spike && after > spike) || (before < -spike && after < -spike))) {
        t[m] = (micros[i] - micros[to - 1]) * 1e-6;
        r[m++] = x[i];
      }
    }
  }

  private WindowTrend line(double roughSigma) {
    double meanT = mean(t);
    double mean = mean(r);
    double tt = 0;
    double tx = 0;
    for (int i = 0; i < m; i++) {
      tt += (t[i] - meanT) * (t[i] - meanT);
      tx += (t[i] - meanT) * (r[i] - mean);
    }
    double slope = tx / tt;
    double squares = 0;
    double largest = 0;
    for (int i = 0; i < m; i++) {
      r[i] -= mean + slope * (t[i] - meanT);
      squares += r[i] * r[i];
      largest = Math.max(largest, Math.abs(r[i]));
    }
    double variance = squares / (m - 2);
    double noise = noise(variance, roughSigma);
    double k = studentFactor(m - 2);
    double bend = Math.max(motion(variance, noise, 3), 1.5 * (Math.abs(r[m - 1]) - 3 * noise));
    return new WindowTrend(
        mean - slope * meanT,
        k * Math.sqrt(variance * (1.0 / m + meanT * meanT / tt)) + bend,
        mean,
        k * noise / Math.sqrt(m),
        slope,
        k * noise / Math.sqrt(tt),
        Math.max(motion(variance, noise, 5), largest - 6 * noise));
  }

  /** A few samples of noise can mimic a tone, so the fewer they are, the clearer it must be. */
  private double noise(double variance, double roughSigma) {
    double white = whiteNoise(roughSigma);
    double beneathTone = NoiseUnderOscillation.noiseVariance(r, m);
    boolean tone = variance > (2 + 2400.0 / m / m) * beneathTone;
    return tone ? Math.min(white, Math.sqrt(beneathTone)) : white;
  }

  /** Differences are clipped, so that a step does not pass for noise. */
  private double whiteNoise(double roughSigma) {
    double most = 36 * roughSigma * roughSigma;
    double sum = 0;
    for (int i = 1; i < m; i++) {
      double square = (r[i] - r[i - 1]) * (r[i] - r[i - 1]);
      sum += square < most ? square : most;
    }
    return Math.sqrt(sum / (2 * (m - 1)));
  }

  /** For white noise the ratio of the two variances is 1, with a deviation of 1/√m. */
  private double motion(double variance, double noise, double deviations) {
    double excess = variance - noise * noise * (1 + deviations / Math.sqrt(m));
    return Math.sqrt(2 * Math.max(0, excess));
  }

  /** Close to the two-sided 99.9% point of Student's distribution. */
  private static double studentFactor(double freedom) {
    return 3.3 + 9 / freedom + 60 / (freedom * freedom);
  }

  private double mean(double[] values) {
    double sum = 0;
    for (int i = 0; i < m; i++) {
      sum += values[i];
    }
    return sum / m;
  }
}
