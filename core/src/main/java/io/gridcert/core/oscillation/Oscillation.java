package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One oscillation, as far as it is known. Times are seconds since the epoch.
 *
 * @param detectedHz with {@code detectedSecond}, names it for life
 * @param startSecond an estimate, at most 40 s before the detection
 * @param endSecond null while it lasts
 * @param folded whether it ended by proving to be a harmonic of another
 * @param lost whether it was given up, because no device that showed it is measured any more
 * @param peak the greatest size so far
 * @param growthPerS σ of an envelope e^(σt)
 * @param devices those that swing most, the largest first, and those with the most energy
 */
@Internal
public record Oscillation(
    long detectedSecond,
    double detectedHz,
    long startSecond,
    @Nullable Long endSecond,
    boolean folded,
    boolean lost,
    double hz,
    List<Double> harmonicsHz,
    SwingSize size,
    SwingSize peak,
    double growthPerS,
    SourceFinding source,
    List<DeviceSwing> devices) {
  /** Doubling in 35 s. */
  private static final double NOTABLE_GROWTH_PER_S = 0.02;

  /** Which way its envelope goes. */
  @Internal
  public enum EnvelopeTrend {
    GROWING,
    SUSTAINED,
    DECAYING
  }

  /**
   * The largest amplitudes, from zero to peak, that any device has.
   *
   * @param shareOfRating of P or of Q; 0 if no rating is known
   */
  @Internal
  public record SwingSize(double mw, double mvar, double shareOfRating) {
    static final SwingSize NONE = new SwingSize(0, 0, 0);

    SwingSize max(SwingSize other) {
      return new SwingSize(
          Math.max(mw, other.mw),
          Math.max(mvar, other.mvar),
          Math.max(shareOfRating, other.shareOfRating));
    }
  }

  static Oscillation detected(long second, double hz) {
    return new Oscillation(
        second,
        hz,
        second,
        null,
        false,
        false,
        hz,
        List.of(),
        SwingSize.NONE,
        SwingSize.NONE,
        0,
        SourceFinding.PENDING,
        List.of());
  }

  public EnvelopeTrend trend() {
    if (Math.abs(growthPerS) < NOTABLE_GROWTH_PER_S) {
      return EnvelopeTrend.SUSTAINED;
    }
    return growthPerS > 0 ? EnvelopeTrend.GROWING : EnvelopeTrend.DECAYING;
  }

  Oscillation endedAt(long second) {
    return ended(Math.max(second, detectedSecond), false, false);
  }

  Oscillation lostAt(long second) {
    return ended(second, false, true);
  }

  Oscillation foldedAt(long second) {
    return ended(second, true, false);
  }

  private Oscillation ended(long second, boolean asHarmonic, boolean unseen) {
    return new Oscillation(
        detectedSecond,
        detectedHz,
        startSecond,
        second,
        asHarmonic,
        unseen,
        hz,
        harmonicsHz,
        size,
        peak,
        growthPerS,
        source,
        devices);
  }
}
