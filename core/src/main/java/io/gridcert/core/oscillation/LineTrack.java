package io.gridcert.core.oscillation;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One spectral line through time. Checkpoints hold its fields by name. */
@JsonAutoDetect(
    fieldVisibility = JsonAutoDetect.Visibility.ANY,
    isGetterVisibility = JsonAutoDetect.Visibility.NONE)
final class LineTrack {
  private static final int SUSTAINED_FOR_S = 6;
  private static final int UNDIMINISHED_FOR_S = 16;
  private static final int LEVEL_FOR_S = 8;

  /** Under these, a line may be a burst of a mode whose usual size is not well known yet. */
  private static final double STRONG_EXCESS = 8;

  private static final double STRONG_PROMINENCE = 18;

  /**
   * A mode's burst stays under both, even if the first windows caught the mode at rest. Against a
   * single window its excess passes x with a chance of 1/(1 + x²), not e^(−x²).
   */
  private static final double EXCESS_OF_ANY_BURST = 20;

  private static final double PROMINENCE_OF_ANY_BURST = 28;
  private static final int CONSTANT_FOR_S = 150;

  /** A mode's bursts seldom hold their size for so long. */
  private static final int SUSPICIOUS_AFTER_S = 45;

  private static final double LEAST_SHARE_HELD = 0.7;
  private static final double TAIL_SHARE = 0.05;
  private static final int LONGEST_GROWTH_LAG_S = 20;

  double hz;
  double amplitude;
  double prominence;
  String device = "";
  int stretch = 1;

  /** Devices at which it was last abnormal. The others cannot tell whether it has ended. */
  List<String> witnesses = List.of();

  /** When it was last there in strength. */
  long seenSecond;

  /** When it was last more than the tail of a dying swing. */
  long swingingSecond;

  /** Seconds since it was seen in which it would have been seen. */
  int missedS;

  int abnormalS;
  boolean fading;

  /** Null until it is an oscillation; and for a harmonic, which its fundamental reports. */
  @Nullable Oscillation oscillation;

  /** The latest findings of the source, newest last. */
  List<SourceFinding> findings = new ArrayList<>();

  /** How many findings in a row gave it another source than the line it seems a harmonic of. */
  int ownSourceFindings;

  /** For how many seconds in all it has grown exponentially. */
  private int growingS;

  long confirmedSecond;
  double confirmedHz;

  private double greatestAmplitude;
  private int sustainedS;
  private int levelS;
  private int prominentS;

  /** Whether it has been prominent since the first window, which made it usual. */
  private boolean prominentFromTheStart;

  private List<Double> amplitudes = new ArrayList<>();

  /** Its amplitude when it was confirmed; 0 before. */
  private double confirmedAmplitude;

  boolean isConfirmed() {
    return confirmedAmplitude > 0;
  }

  /** Whether it is not confirmed, and may yet be. */
  boolean isCandidate() {
    int heldS = prominentFromTheStart ? prominentS : SUSPICIOUS_AFTER_S * stretch;
    return !isConfirmed()
        && (abnormalS > 0 || hasHeldItsSize(Math.min(heldS, SUSPICIOUS_AFTER_S * stretch)));
  }

  /** For how long it has been seen, up to a few minutes. */
  int seenForS() {
    return amplitudes.size();
  }

  /**
   * σ, if it has grown as e^(σt) for a while, and otherwise 0. Only an unstable mode does: forcing
   * builds a swing up ever more slowly.
   */
  double exponentialGrowthPerS() {
    int lag = Math.min(LONGEST_GROWTH_LAG_S * stretch, (amplitudes.size() - 1) / 2);
    if (lag < 3 * stretch) {
      return 0;
    }
    List<Double> sizes = latest(2 * lag + 1);
    double earlier = Math.log(sizes.get(lag) / sizes.get(0));
    double later = Math.log(sizes.get(2 * lag) / sizes.get(lag));
    return earlier > 0.15 && later > 0.7 * earlier && later < 1.5 * earlier ? later / lag : 0;
  }

  /** Whether it is an unstable mode, or the limit cycle that one has grown into. */
  boolean isSelfExcited() {
    return growingS >= Math.min(LONGEST_GROWTH_LAG_S, amplitudes.size() / 3 + 1);
  }

  boolean hasOwnSource() {
    return ownSourceFindings >= SourceRule.AGREEING_FINDINGS;
  }

  void observe(SpectralLine line, long second) {
    SpectralPeak leader = line.leader();
    boolean present =
        !isConfirmed()
            || line.late() >= 0.6 * confirmedAmplitude
            || (leader.isAbnormal() && line.late() >= 0.6 * line.amplitude());
    if (!present) {
      miss(true);
      return;
    }
    boolean settled = abnormalS > 10 * stretch || amplitudes.size() > 20 * stretch;
    hz += (line.hz() - hz) * (settled && Math.abs(line.hz() - hz) < 0.015 ? 0.25 : 1);
    amplitude = line.amplitude();
    prominence = line.prominence();
    device = line.device();
    witnesses = line.witnesses();
    stretch = leader.band().stretch;
    seenSecond = second;
    missedS = 0;
    fading = line.late() < 0.75 * line.amplitude();
    greatestAmplitude = Math.max(greatestAmplitude, amplitude);
    boolean dying = fading || line.late() < 0.87 * line.middle();
    if (!dying || line.late() >= TAIL_SHARE * greatestAmplitude) {
      swingingSecond = second;
    }
    abnormalS = leader.isAbnormal() ? abnormalS + 1 : 0;
    sustainedS = leader.isAbnormal() && line.isSustained() ? sustainedS + 1 : 0;
    levelS = line.isLevel() ? levelS + 1 : 0;
    prominentS = prominence >= SpectralPeak.CLEAR_PROMINENCE ? prominentS + 1 : 0;
    prominentFromTheStart = prominentS > 0 && (prominentFromTheStart || leader.windowsSeen() <= 1);
    amplitudes.add(amplitude);
    if (amplitudes.size() > CONSTANT_FOR_S * stretch) {
      amplitudes.subList(0, amplitudes.size() - CONSTANT_FOR_S * stretch).clear();
    }
    growingS += exponentialGrowthPerS() > 0 ? 1 : 0;
    double patience =
        stretch
            * (leader.isOverwhelming()
                ? 1
                : doubt(leader.excess(), SpectralPeak.CLEAR_EXCESS, STRONG_EXCESS)
                    * doubt(prominence, SpectralPeak.CLEAR_PROMINENCE, STRONG_PROMINENCE));
    boolean lasts =
        sustainedS >= SUSTAINED_FOR_S * patience
            || isUndiminished((int) (UNDIMINISHED_FOR_S * patience));
    if (!isConfirmed()
        && ((lasts && !mayBeABurst(leader)) || hasHeldItsSize(CONSTANT_FOR_S * stretch))) {
      confirmedAmplitude = amplitude;
      confirmedSecond = second;
      confirmedHz = hz;
    }
  }

  /** Until the usual size is known, a weak line must show by its level size that it is driven. */
  private boolean mayBeABurst(SpectralPeak leader) {
    return !leader.usualIsKnown()
        && leader.excess() < EXCESS_OF_ANY_BURST
        && prominence < PROMINENCE_OF_ANY_BURST
        && levelS < LEVEL_FOR_S * stretch;
  }

  /** From 1.5 for a value that is just clear, to 1 for a strong one. */
  private static double doubt(double value, double clear, double strong) {
    return 1 + 0.5 * Math.max(0, Math.min(1, (strong - value) / (strong - clear)));
  }

  void miss(boolean couldBeSeen) {
    missedS += couldBeSeen ? 1 : 0;
    fading = true;
    sustainedS = 0;
    levelS = 0;
    abnormalS = 0;
    prominentS = 0;
  }

  /**
   * Two close lines beat in the short windows, and never seem sustained. The long one is steady.
   */
  private boolean isUndiminished(int span) {
    return abnormalS >= span && !fading && amplitude >= 0.85 * Collections.max(latest(span));
  }

  /**
   * A line that was there from the start is usual, and so is one that grows slowly. But a randomly
   * rung mode keeps falling back, and these do not.
   */
  private boolean hasHeldItsSize(int spanS) {
    if (spanS == 0 || prominentS < spanS) {
      return false;
    }
    double greatest = 0;
    for (double size : latest(spanS)) {
      greatest = Math.max(greatest, size);
      if (size < LEAST_SHARE_HELD * greatest) {
        return false;
      }
    }
    return true;
  }

  private List<Double> latest(int seconds) {
    return amplitudes.subList(Math.max(0, amplitudes.size() - seconds), amplitudes.size());
  }

  /** Whether this is a multiple of another's frequency, as nearly as the two are known. */
  boolean isHarmonicOf(LineTrack other) {
    long order = Math.round(hz / other.hz);
    double tolerance = 0.004 + 0.0005 * order + 0.15 / prominence + 0.1 * order / other.prominence;
    if (Math.min(amplitudes.size(), other.amplitudes.size()) < 20) {
      tolerance = Math.max(tolerance, 0.012 * order);
    }
    // A high order fits almost any frequency, so it must be smaller than its fundamental too.
    return order >= 2
        && !hasOwnSource()
        && (order <= 5 || amplitude < 2 * other.amplitude)
        && Math.abs(hz - order * other.hz) <= Math.min(tolerance, other.hz / 5);
  }

  /** Whether this is a small line at the sum or the difference of two large ones. */
  boolean isMixtureOf(LineTrack a, LineTrack b) {
    double miss =
        Math.min(
            Math.min(Math.abs(hz - a.hz - b.hz), Math.abs(hz - Math.abs(a.hz - b.hz))),
            Math.abs(hz - Math.abs(2 * a.hz - b.hz)));
    return miss <= 0.02 && amplitude < 0.25 * Math.min(a.amplitude, b.amplitude);
  }
}
