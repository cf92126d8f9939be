package io.gridcert.grid.modes;

import io.gridcert.core.api.Internal;
import java.util.Comparator;
import java.util.Locale;

/**
 * One eigenvalue.
 *
 * @param real in 1/s
 * @param imag in rad/s
 */
public record Mode(double real, double imag, Kind kind) {
  /** Least damped first, and slowest to decay among equals; the zeros come last. */
  @Internal
  public static final Comparator<Mode> LEAST_DAMPED_FIRST =
      Comparator.comparing(Mode::isCommon)
          .thenComparingDouble(Mode::damping)
          .thenComparingDouble(mode -> -mode.real)
          .thenComparingDouble(Mode::hz)
          .thenComparingDouble(mode -> -mode.imag);

  private static final double ROUNDING = 1e-9;

  /** What an eigenvalue stands for. */
  public enum Kind {
    OSCILLATORY,
    REAL,
    /** The zero of an island whose angles can all turn together. It is no instability. */
    COMMON_ANGLE,
    /** The second zero of such an island, if it has no damping or governor either. */
    COMMON_SPEED
  }

  public double hz() {
    return Math.abs(imag) / (2 * Math.PI);
  }

  /** The ratio −Re λ/|λ|: 1 for a pure decay, negative for a growing mode, and 0 for a zero. */
  public double damping() {
    return real == 0 ? 0 : -real / Math.hypot(real, imag);
  }

  /** For example, {@code 0.76 Hz with 1.5% damping}. */
  public String describe() {
    return kind == Kind.OSCILLATORY
        ? String.format(
            Locale.ROOT,
            "%.2f Hz with %.1f%% damping",
            hz(),
            grows() || decays() ? 100 * damping() : 0)
        : String.format(Locale.ROOT, "a real mode at %+.3g /s", real);
  }

  /** Whether this is one of the zeros that only say that an island has no fixed frame. */
  boolean isCommon() {
    return kind == Kind.COMMON_ANGLE || kind == Kind.COMMON_SPEED;
  }

  /** Whether it grows by more than rounding can explain. */
  public boolean grows() {
    return real > ROUNDING * (1 + Math.abs(imag));
  }

  /** Whether it has less damping than this, or so nearly that rounding might decide. */
  @Internal
  public boolean isUnder(double level) {
    return damping() < level + ROUNDING || (level >= 0 && !decays());
  }

  /** Whether it decays by more than rounding can explain. */
  boolean decays() {
    return real < -ROUNDING * (1 + Math.abs(imag));
  }
}
