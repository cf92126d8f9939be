package io.gridcert.ingest.signal;

import io.gridcert.core.api.Internal;
import io.gridcert.core.judge.Estimate.Quality;
import org.jspecify.annotations.Nullable;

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

  /** What the source gives as the cause of a quality that is not good; null if it gives none. */
  @Internal
  default @Nullable String qualityCause(int channel) {
    return null;
  }

  /** A phasor's angle as it was sent, not reduced to one turn. Zero if it was not sent as one. */
  @Internal
  default double sentAngleRad(int channel) {
    return 0;
  }

  /** The time between scans that the source is configured for. Zero if it states none. */
  @Internal
  default long periodMicros() {
    return 0;
  }
}
