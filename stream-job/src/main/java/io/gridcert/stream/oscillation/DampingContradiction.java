package io.gridcert.stream.oscillation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations.ModeMeasurement;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * When a measured mode contradicts the model. Up to twelve are tested each minute, so the interval,
 * which holds the truth nine times in ten, is doubled, and a point of damping is allowed besides.
 */
final class DampingContradiction {
  private static final double INTERVALS = 2;
  private static final double ALLOWANCE = 0.01;

  /** A model's mode may be this far from the measured one, as a share of its frequency. */
  private static final double NEAR_SHARE = 0.1;

  private static final double LEAST_NEAR_HZ = 0.05;

  /** To call a model too gloomy, it must be the same mode and no neighbour of it. */
  private static final double SAME_HZ = 0.03;

  private static final double GLOOM_ALLOWANCE = 0.03;

  private DampingContradiction() {}

  /** What the count says that the measurement denies; null if they may both be right. */
  static @Nullable String of(ModeMeasurement measured, Modes model) {
    if (!isCounted(model)) {
      return null;
    }
    double doubt = INTERVALS * measured.dampingError();
    double reachHz = Math.max(LEAST_NEAR_HZ, NEAR_SHARE * measured.hz());
    List<Modes.Mode> near =
        model.modes().stream()
            .filter(mode -> Math.abs(mode.hz() - measured.hz()) <= reachHz)
            .toList();
    double least = near.stream().mapToDouble(Modes.Mode::damping).min().orElse(unlistedFrom(model));
    if (measured.damping() + doubt + ALLOWANCE < least) {
      return (near.isEmpty() ? "no mode near it under " : "a mode there at ") + percent(least);
    }
    boolean gloomy =
        near.size() == 1
            && isSame(near.get(0), measured)
            && measured.damping() - doubt - GLOOM_ALLOWANCE > least;
    return gloomy ? "that mode at " + percent(least) : null;
  }

  static boolean isCounted(Modes model) {
    return model.state() == Modes.State.KNOWN && model.listedBelow() != null;
  }

  /** Whether the two may be measurements of one mode. */
  static boolean areNear(ModeMeasurement one, ModeMeasurement other) {
    return Math.abs(one.hz() - other.hz()) <= LEAST_NEAR_HZ;
  }

  static String percent(double ratio) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * ratio);
  }

  /** The least damping that a mode which is not in the message can have. */
  private static double unlistedFrom(Modes model) {
    List<Modes.Mode> listed = model.modes();
    boolean cut = !listed.isEmpty() && requireNonNullElse(model.modeCount(), 0) > listed.size();
    return cut ? listed.get(listed.size() - 1).damping() : requireNonNull(model.listedBelow());
  }

  private static boolean isSame(Modes.Mode mode, ModeMeasurement measured) {
    return Math.abs(mode.hz() - measured.hz()) <= SAME_HZ
        && mode.participants().stream()
            .limit(1)
            .anyMatch(leader -> measured.devices().contains(leader.device()));
  }
}
