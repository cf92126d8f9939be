package io.gridcert.core.samples;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;

/**
 * One second of one device's samples. Sample i is at {@code second + i / RATE}. A value that is
 * missing is NaN. The arrays are never changed.
 *
 * @param second since the epoch
 * @param bandHz the highest frequency that the source's frame rate carries
 * @param ratingMva NaN if it is not known
 * @param tieLine whether this is a line's terminal, with all that lies beyond it as the "device"
 * @param pMw into the grid, like {@code qMvar}
 * @param angleDeg in the frame that turns at nominal frequency; it may wrap
 * @param quality a letter a sample: {@link #GOOD}, {@link #SUSPECT} or {@link #BAD}
 */
@Internal
@SuppressWarnings("ArrayRecordComponent")
public record SampleBatch(
    String device,
    String source,
    long second,
    double bandHz,
    double ratingMva,
    boolean tieLine,
    float[] pMw,
    float[] qMvar,
    float[] v,
    float[] angleDeg,
    String quality) {
  /** Samples a second. */
  public static final int RATE = 15;

  public static final double HIGHEST_HZ = 5;
  public static final char GOOD = 'g';
  public static final char SUSPECT = 's';
  public static final char BAD = 'b';

  public SampleBatch {
    if (pMw.length != RATE
        || qMvar.length != RATE
        || v.length != RATE
        || angleDeg.length != RATE
        || quality.length() != RATE) {
      throw new InputException("a batch holds " + RATE + " samples of each quantity");
    }
    if (!(bandHz > 0) || ratingMva <= 0) {
      throw new InputException("a batch's bandHz and ratingMva must be above 0");
    }
  }

  public boolean isGood(int sample) {
    return quality.charAt(sample) == GOOD && Float.isFinite(pMw[sample] + qMvar[sample]);
  }

  public int goodSamples() {
    int good = 0;
    for (int i = 0; i < RATE; i++) {
      good += isGood(i) ? 1 : 0;
    }
    return good;
  }

  public float[] values(SampledQuantity quantity) {
    return switch (quantity) {
      case P -> pMw;
      case Q -> qMvar;
      case V -> v;
      case ANGLE -> angleDeg;
    };
  }
}
