package io.gridcert.app.oscillations;

import io.gridcert.core.samples.SampleBatch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A trace of any length in constant memory: the least and the greatest value in each span of time,
 * so that no swing is lost between the points drawn. The spans double when they run out.
 */
final class PowerEnvelope {
  private static final int SPANS = 1024;

  private final float[] extremes = new float[2 * SPANS];
  private long samplesASpan = 1;
  private double first = Double.NaN;

  PowerEnvelope() {
    Arrays.fill(extremes, Float.NaN);
  }

  /** {@code sample} counts from the recording's start. */
  void add(long sample, float value) {
    while (sample / samplesASpan >= SPANS) {
      float[] finer = extremes.clone();
      Arrays.fill(extremes, Float.NaN);
      for (int i = 0; i < finer.length; i++) {
        widen(i / 4, finer[i]);
      }
      samplesASpan *= 2;
    }
    first = Double.isNaN(first) ? value : first;
    widen((int) (sample / samplesASpan), (float) (value - first));
  }

  /** From its least value to its greatest. */
  double range() {
    var finite = Arrays.stream(changes()).filter(Double::isFinite).summaryStatistics();
    return finite.getCount() == 0 ? 0 : finite.getMax() - finite.getMin();
  }

  /** From the first value; NaN in a gap. Each span's two stand in the order that joins the next. */
  double[] changes() {
    return IntStream.range(0, extremes.length)
        .mapToDouble(i -> extremes[falls(i / 2) ? i ^ 1 : i])
        .toArray();
  }

  /** Of each of the {@link #changes}; NaN after the last. */
  double[] timesS() {
    return IntStream.range(0, extremes.length)
        .mapToDouble(
            i -> Float.isNaN(extremes[i]) ? Double.NaN : i * samplesASpan / 2.0 / SampleBatch.RATE)
        .toArray();
  }

  private boolean falls(int span) {
    return span + 1 < SPANS && extremes[2 * span + 2] < extremes[2 * span];
  }

  private void widen(int span, float value) {
    if (!Float.isNaN(value)) {
      boolean empty = Float.isNaN(extremes[2 * span]);
      extremes[2 * span] = empty ? value : Math.min(value, extremes[2 * span]);
      extremes[2 * span + 1] = empty ? value : Math.max(value, extremes[2 * span + 1]);
    }
  }
}
