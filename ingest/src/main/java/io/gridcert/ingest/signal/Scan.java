package io.gridcert.ingest.signal;

import io.gridcert.core.judge.Estimate.Quality;

/**
 * A source's values at one instant. Channels are numbered as in the last {@link Feed#channels}. A
 * scan is valid only during the call that hands it over.
 */
public interface Scan {
  /** Epoch microseconds. */
  long timeMicros();

  /** The value of an analog channel, or 0 or 1 for a digital one. NaN if it is missing. */
  double value(int channel);

  /** The value of a phasor channel, in volts or amperes. */
  default Phasor phasor(int channel) {
    return Phasor.MISSING;
  }

  /** What the source itself says of the value. */
  default Quality quality(int channel) {
    return Quality.GOOD;
  }

  /** How wrong the channel's clock may be. Infinite if it is not synchronised. */
  default double clockErrorSeconds(int channel) {
    return 0;
  }
}
