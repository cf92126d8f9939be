package io.gridcert.ingest.mapping;

/** Where one phasor comes from. */
public sealed interface PhasorName {
  /** A phasor channel, or a waveform. */
  record Whole(ChannelName channel) implements PhasorName {}

  /** Two analog channels. */
  record Polar(Scalar magnitude, Scalar radians) implements PhasorName {}

  /** Two analog channels. */
  record Rectangular(Scalar real, Scalar imaginary) implements PhasorName {}
}
