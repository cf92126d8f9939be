package io.gridcert.core.damping;

import static io.gridcert.core.damping.PowerRecord.RATE;

import io.gridcert.core.samples.SampleBatch;
import java.util.Arrays;

/** The changes of one device's P, thinned to five a second, in constant memory. */
final class PowerChanges {
  private static final int THINNING = SampleBatch.RATE / RATE;

  private final float[] ring;
  private final double[] recent = new double[2 * THINNING - 1];
  private double level = Double.NaN;
  private long endSecond;
  private String source = "";

  PowerChanges(int seconds, long firstSecond) {
    ring = new float[seconds * RATE];
    Arrays.fill(ring, Float.NaN);
    endSecond = firstSecond;
  }

  long endSecond() {
    return endSecond;
  }

  /** Returns the sum of the squares of this second's changes. */
  double add(SampleBatch batch) {
    if (batch.second() != endSecond || !batch.source().equals(source)) {
      Arrays.fill(recent, Double.NaN);
      level = Double.NaN;
    }
    long first = batch.second() * RATE;
    for (long t = Math.max(endSecond * RATE, first - ring.length); t < first; t++) {
      ring[Math.floorMod(t, ring.length)] = Float.NaN;
    }
    double energy = 0;
    for (int i = 0; i < SampleBatch.RATE; i++) {
      System.arraycopy(recent, 1, recent, 0, recent.length - 1);
      recent[recent.length - 1] = batch.isGood(i) ? batch.pMw()[i] : Double.NaN;
      if (i % THINNING == THINNING - 1) {
        // A longer filter would add poles of its own to the fit.
        double next = (recent[0] + 2 * recent[1] + 3 * recent[2] + 2 * recent[3] + recent[4]) / 9;
        double change = next - level;
        ring[Math.floorMod(first + i / THINNING, ring.length)] = (float) change;
        energy += Double.isNaN(change) ? 0 : change * change;
        level = next;
      }
    }
    endSecond = batch.second() + 1;
    source = batch.source();
    return energy;
  }

  /** The change at sample t since the epoch; NaN if there is none. */
  double at(long t) {
    boolean held = t < endSecond * RATE && t >= endSecond * RATE - ring.length;
    return held ? ring[Math.floorMod(t, ring.length)] : Double.NaN;
  }
}
