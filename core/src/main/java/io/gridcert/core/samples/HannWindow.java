package io.gridcert.core.samples;

import static io.gridcert.core.samples.SampleBatch.RATE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A span of {@link SampleChanges}, less their mean, under a Hann window w. A sinusoid of amplitude
 * A changes by 2A·sin(πf/RATE) a sample, so
 *
 * <pre>
 * Â(f) = Σ w·Δx·e^(−jωt) / (Σ w · sin(πf/RATE))
 * </pre>
 *
 * where both sums leave out what is missing. All quantities share one shift of phase.
 */
@Internal
public final class HannWindow {
  private static final Map<Integer, double[]> WEIGHTS = new ConcurrentHashMap<>();

  private final double[] weighted;
  private final double weight;

  HannWindow(double[] changes, int from, int count) {
    double[] w = WEIGHTS.computeIfAbsent(count, HannWindow::weights);
    double present = 0;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      if (!Double.isNaN(changes[from + i])) {
        present += w[i];
        sum += w[i] * changes[from + i];
      }
    }
    weight = present;
    weighted = new double[count];
    double mean = sum / present;
    for (int i = 0; i < count; i++) {
      weighted[i] = Double.isNaN(changes[from + i]) ? 0 : w[i] * (changes[from + i] - mean);
    }
  }

  /** The share of the window's weight that has samples. */
  public double coverage() {
    return 2 * weight / weighted.length;
  }

  /** The complex amplitude at one frequency; NaN if there are no samples. */
  public Complex amplitudeAt(double hz) {
    double omega = 2 * Math.PI * hz / RATE;
    double twiceCosine = 2 * Math.cos(omega);
    double last = 0;
    double before = 0;
    for (double x : weighted) { // Goertzel's recurrence
      double next = x + twiceCosine * last - before;
      before = last;
      last = next;
    }
    return new Complex(last - before * twiceCosine / 2, before * Math.sin(omega))
        .times(1 / (weight * Math.sin(omega / 2)));
  }

  /** The spacing of {@link #changeSpectrum} for a window of this length. */
  public static double binHz(int lengthS) {
    return (double) RATE / transformSize(lengthS * RATE);
  }

  /** The amplitude of the changes in each bin. {@link #gain} times a value's amplitude gives it. */
  public double[] changeSpectrum(int bins) {
    double[] spectrum = FourierTransform.power(weighted, transformSize(weighted.length), bins);
    for (int k = 0; k < bins; k++) {
      spectrum[k] = 2 * Math.sqrt(spectrum[k]) / weight;
    }
    return spectrum;
  }

  public static double gain(double hz) {
    return 2 * Math.sin(Math.PI * hz / RATE);
  }

  private static int transformSize(int count) {
    return 2 * Integer.highestOneBit(count);
  }

  private static double[] weights(int count) {
    double[] w = new double[count];
    Arrays.setAll(w, i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / count), 2));
    return w;
  }
}
