package io.gridcert.core.oscillation;

import io.gridcert.core.samples.SampleHistory;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * What one quantity usually shows in one band: its mean power in each bin, over about ten minutes.
 * A window is learned only once it has passed, so that an oscillation is never its own yardstick.
 */
final class AmbientSpectrum {
  private static final int REMEMBERED_WINDOWS = 60;

  /** A mean of fewer windows may have missed every burst of a mode. */
  static final int ENOUGH_WINDOWS = 6;

  /** The main lobe of a line, in bins on either side. */
  private static final int LOBE_BINS = 4;

  private final SearchBand band;
  private final float[] meanPower;
  private final float[] older;
  private final float[] newer;
  private int offered;

  AmbientSpectrum(SearchBand band) {
    this.band = band;
    meanPower = new float[band.bins()];
    older = new float[band.bins()];
    newer = new float[band.bins()];
  }

  boolean isEmpty() {
    return offered == 0;
  }

  int offered() {
    return offered;
  }

  /** Call it each half window. Nothing is learned around the abnormal peaks. */
  void offer(double[] amplitudes, List<SpectralPeak> peaks) {
    // The first window stands in at once. The third offer would learn it again.
    int learned = Math.max(0, offered - 2);
    float[] before = meanPower.clone();
    for (int bin = 0; bin < meanPower.length; bin++) {
      float power = (float) Math.min(amplitudes[bin] * amplitudes[bin], Float.MAX_VALUE / 4);
      if (offered == 0) {
        meanPower[bin] = power;
      } else if (learned > 0) {
        // One fault must not deafen it for an hour.
        float limited =
            learned < ENOUGH_WINDOWS
                ? older[bin]
                : Math.min(older[bin], 9 * power(before, bin) + 1e-12f);
        meanPower[bin] += (limited - meanPower[bin]) / (learned + 1);
      }
      older[bin] = newer[bin];
      newer[bin] = power;
    }
    for (SpectralPeak peak : peaks) {
      if (offered > 0 && peak.isAbnormal()) {
        int centre = (int) Math.round(peak.hz() / band.binHz);
        int from = Math.max(0, centre - LOBE_BINS);
        int count = Math.min(before.length, centre + LOBE_BINS + 1) - from;
        System.arraycopy(before, from, meanPower, from, count);
      }
    }
    offered = Math.min(offered + 1, REMEMBERED_WINDOWS + 1);
  }

  /**
   * The usual root-mean-square amplitude in a bin. Where the whole neighbourhood is louder than
   * usual, as when the loads grow restless, it is raised in step.
   */
  double usualAmplitude(int bin, double neighbourhoodMedian, int topBin) {
    double[] usual = new double[meanPower.length];
    for (int k = Math.max(0, bin - band.neighbourBins);
        k <= Math.min(topBin, bin + band.neighbourBins);
        k++) {
      usual[k] = Math.sqrt(meanPower[k]);
    }
    double usualMedian = band.neighbourhoodMedian(usual, bin, topBin);
    double own = Math.max(Math.sqrt(power(meanPower, bin)), usualMedian);
    return usualMedian > 0 ? own * Math.max(1, neighbourhoodMedian / (2 * usualMedian)) : own;
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(offered);
    for (float[] powers : List.of(meanPower, older, newer)) {
      SampleHistory.writeFloats(out, powers);
    }
  }

  void read(DataInput in) throws IOException {
    offered = in.readInt();
    for (float[] powers : List.of(meanPower, older, newer)) {
      SampleHistory.readFloats(in, powers);
    }
  }

  private static float power(float[] powers, int bin) {
    return (powers[Math.max(0, bin - 1)]
            + powers[bin]
            + powers[Math.min(powers.length - 1, bin + 1)])
        / 3;
  }
}
