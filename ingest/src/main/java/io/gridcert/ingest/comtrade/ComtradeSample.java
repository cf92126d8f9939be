package io.gridcert.ingest.comtrade;

/** One sample of every channel, as stored. What is missing is NaN. */
final class ComtradeSample {
  final double stamp;

  /** The analog channels, then the digital ones. */
  final double[] values;

  ComtradeSample(double stamp, double[] values) {
    this.stamp = stamp;
    this.values = values;
  }
}
