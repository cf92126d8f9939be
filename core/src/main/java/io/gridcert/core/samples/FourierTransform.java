package io.gridcert.core.samples;

import io.gridcert.core.api.Internal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The discrete Fourier transform, by halving. */
@Internal
public final class FourierTransform {
  private static final Map<Integer, double[]> TURNS = new ConcurrentHashMap<>();

  private FourierTransform() {}

  /** |Σ x(t)·e^(−j2πkt/size)|² for k below {@code bins}. The size is a power of two. */
  public static double[] power(double[] x, int size, int bins) {
    // Even samples go in the real part and odd ones in the imaginary, which halves the work.
    int half = size / 2;
    double[] turns = TURNS.computeIfAbsent(size, FourierTransform::turns);
    double[] re = new double[half];
    double[] im = new double[half];
    int shift = Integer.numberOfLeadingZeros(half) + 1;
    for (int t = 0; t < x.length; t++) {
      (t % 2 == 0 ? re : im)[Integer.reverse(t / 2) >>> shift] = x[t];
    }
    for (int span = 1; span < half; span *= 2) {
      int stride = size / span;
      for (int k = 0; k < span; k++) {
        double c = turns[k * stride];
        double s = turns[k * stride + 1];
        for (int a = k; a < half; a += 2 * span) {
          int b = a + span;
          double tRe = c * re[b] - s * im[b];
          double tIm = c * im[b] + s * re[b];
          re[b] = re[a] - tRe;
          im[b] = im[a] - tIm;
          re[a] += tRe;
          im[a] += tIm;
        }
      }
    }
    double[] power = new double[bins];
    for (int k = 0; k < bins; k++) {
      int mirror = (half - k) % half;
      double oddRe = (im[k] + im[mirror]) / 2;
      double oddIm = (re[mirror] - re[k]) / 2;
      double sumRe = (re[k] + re[mirror]) / 2 + turns[2 * k] * oddRe - turns[2 * k + 1] * oddIm;
      double sumIm = (im[k] - im[mirror]) / 2 + turns[2 * k] * oddIm + turns[2 * k + 1] * oddRe;
      power[k] = sumRe * sumRe + sumIm * sumIm;
    }
    return power;
  }

  private static double[] turns(int size) {
    double[] turns = new double[size];
    for (int k = 0; k < size / 2; k++) {
      turns[2 * k] = Math.cos(2 * Math.PI * k / size);
      turns[2 * k + 1] = -Math.sin(2 * Math.PI * k / size);
    }
    return turns;
  }
}
