package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.samples.HannWindow;
import java.util.Arrays;

/** A range of frequencies, and the window that holds at least four cycles of its lowest. */
@Internal
public enum SearchBand {
  FAST(0.22, 5.05, 1),
  SLOW(0.09, 0.26, 2);

  /** The longest window. */
  public static final int LONGEST_S = 40;

  final double lowHz;
  final double highHz;

  /** Every time of the detector is multiplied by this, and every width in Hz divided. */
  final int stretch;

  final int windowS;
  final double binHz;

  /** Half the neighbourhood that a peak is compared with. */
  final int neighbourBins;

  /** {@link HannWindow#gain} for each bin that is needed. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final double[] gains;

  SearchBand(double lowHz, double highHz, int stretch) {
    this.lowHz = lowHz;
    this.highHz = highHz;
    this.stretch = stretch;
    windowS = 20 * stretch;
    binHz = HannWindow.binHz(windowS);
    neighbourBins = (int) Math.round(0.5 / stretch / binHz);
    gains = new double[(int) (highHz / binHz) + neighbourBins + 2];
    Arrays.setAll(gains, bin -> HannWindow.gain(Math.max(1, bin) * binHz));
  }

  static SearchBand of(double hz) {
    return hz < FAST.lowHz ? SLOW : FAST;
  }

  int bins() {
    return gains.length;
  }

  /** The amplitudes of the values, from those of their changes. */
  double[] amplitudes(double[] changeSpectrum) {
    double[] amplitudes = new double[gains.length];
    for (int bin = 0; bin < gains.length; bin++) {
      amplitudes[bin] = changeSpectrum[bin] / gains[bin];
    }
    return amplitudes;
  }

  /** The median around a bin, as far as {@code topBin}. The lowest bins hold only drift. */
  double neighbourhoodMedian(double[] amplitudes, int bin, int topBin) {
    double[] near =
        Arrays.copyOfRange(
            amplitudes,
            Math.max(2, bin - neighbourBins),
            Math.min(topBin, bin + neighbourBins) + 1);
    Arrays.sort(near);
    return near[near.length / 2];
  }
}
