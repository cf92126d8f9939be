package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;

/**
 * A peak in the spectrum of one device's P or Q. Amplitudes are in MW or Mvar.
 *
 * @param prominence the amplitude over the median of its neighbourhood
 * @param excess the amplitude over what this device usually shows at this frequency
 * @param windowsSeen how many windows the usual size has been offered, up to about 60
 * @param early with {@code middle} and {@code late}, the amplitude in three short windows, each a
 *     fifth of the whole window after the other. The late one ends now.
 */
@Internal
public record SpectralPeak(
    SearchBand band,
    double hz,
    double amplitude,
    double prominence,
    double excess,
    double early,
    double middle,
    double late,
    int windowsSeen) {
  static final double LEAST_PROMINENCE = 4;
  static final double CLEAR_PROMINENCE = 8;

  /** Random loads ring a mode with a Rayleigh amplitude, which passes this once in 10⁸ windows. */
  static final double CLEAR_EXCESS = 4.3;

  /** No damped mode stands this high, so it counts even where it was there from the start. */
  private static final double OVERWHELMING_PROMINENCE = 40;

  /** Whether {@code excess} can be trusted. A window is learned two offers after its own. */
  boolean usualIsKnown() {
    return windowsSeen - 2 > AmbientSpectrum.ENOUGH_WINDOWS;
  }

  boolean isProminent() {
    return prominence >= CLEAR_PROMINENCE;
  }

  /** Whether it is more than a mode that the loads keep ringing. */
  boolean isAbnormal() {
    return (isProminent() && excess >= CLEAR_EXCESS) || isOverwhelming();
  }

  boolean isOverwhelming() {
    return prominence >= OVERWHELMING_PROMINENCE;
  }
}
