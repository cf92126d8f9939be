package io.gridcert.core.samples;

import static io.gridcert.core.samples.SampleBatch.RATE;

import io.gridcert.core.api.Internal;
import io.gridcert.core.complex.Complex;
import java.util.Arrays;

/**
 * A quantity's changes from each sample to the next; NaN where either is missing.
 *
 * <p>Spectra are taken of changes, not of values. A ramp, or an angle that spins at an off-nominal
 * frequency, is then a constant, and a step across a gap is not seen at all.
 */
@Internal
public final class SampleChanges {
  private final double[] changes;

  SampleChanges(double[] changes) {
    this.changes = changes;
  }

  /** All of it. */
  public HannWindow window() {
    return new HannWindow(changes, 0, changes.length);
  }

  /** The part of this length that ends so long before the end. */
  public HannWindow window(int lengthS, int endsAgoS) {
    return new HannWindow(changes, changes.length - (lengthS + endsAgoS) * RATE, lengthS * RATE);
  }

  /**
   * For each whole second s, the energy that a sinusoid explains if it starts s seconds before the
   * end: |Σ x·e^(−jωt)|² over the number of samples. It is greatest at the true start.
   */
  public double[] energyIfStarted(double hz) {
    double mean = Arrays.stream(changes).filter(Double::isFinite).average().orElse(0);
    double[] energy = new double[changes.length / RATE + 1];
    Complex sum = Complex.ZERO;
    for (int back = 1; back <= changes.length; back++) {
      double change = changes[changes.length - back];
      if (!Double.isNaN(change)) {
        sum = sum.plus(Complex.polar(change - mean, 2 * Math.PI * hz * back / RATE));
      }
      if (back % RATE == 0) {
        energy[back / RATE] = Math.pow(sum.magnitude(), 2) / back;
      }
    }
    return energy;
  }
}
