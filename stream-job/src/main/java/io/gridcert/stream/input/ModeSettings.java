package io.gridcert.stream.input;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the job estimates live modes.
 *
 * @param lowDampingRatio the level of the LOW_DAMPING alarm; null for the grid file's
 * @param mostStates a larger grid has no live modes
 * @param worstFit with a larger mismatch in reactive power, over the ratings, they are unknown
 * @param snapshotMaxAgeMs an older snapshot, or finding on an outage, is not used
 * @param outages those that are always counted, as {@code analyze --outage} takes them
 * @param chosenOutages how many more the job chooses itself
 */
public record ModeSettings(
    @Nullable Double lowDampingRatio,
    int mostStates,
    double worstFit,
    long snapshotMaxAgeMs,
    List<String> outages,
    int chosenOutages)
    implements Serializable {
  public static final ModeSettings DEFAULTS = new ModeSettings(null, Integer.MAX_VALUE, 0.05);

  private static final long SNAPSHOT_MAX_AGE_MS = 900_000;
  private static final long DAY_MS = 86_400_000;
  private static final int CHOSEN_OUTAGES = 10;
  @Internal public static final int MOST_OUTAGES = 2000;
  private static final int LONGEST_OUTAGE = 500;

  public ModeSettings {
    if (lowDampingRatio != null && !(lowDampingRatio >= 0 && lowDampingRatio < 1)) {
      throw new InputException(
          "--low-damping is " + lowDampingRatio + "; give a ratio from 0 to under 1, such as 0.03");
    }
    if (mostStates < 0) {
      throw new InputException("--mode-states is " + mostStates + "; give 0 or more");
    }
    if (!(worstFit > 0 && worstFit <= 1)) {
      throw new InputException("--mode-fit is " + worstFit + "; give a fraction above 0, up to 1");
    }
    if (snapshotMaxAgeMs < 1000 || snapshotMaxAgeMs > DAY_MS) {
      throw new InputException(
          "--snapshot-max-age is " + snapshotMaxAgeMs + "ms; give a time from 1s to 24h");
    }
    outages = outages.stream().map(String::strip).distinct().toList();
    if (outages.stream().anyMatch(one -> one.isEmpty() || one.length() > LONGEST_OUTAGE)) {
      throw new InputException(
          "an outage has 1 to "
              + LONGEST_OUTAGE
              + " characters; give a branch such as 16-17, or a device's id");
    }
    if (chosenOutages < 0 || chosenOutages > MOST_OUTAGES - outages.size()) {
      throw new InputException(
          "%d outages are given, and --choose-outages is %d; the job counts 0 to %d in all"
              .formatted(outages.size(), chosenOutages, MOST_OUTAGES));
    }
  }

  /** With the defaults for snapshots and outages. */
  public ModeSettings(@Nullable Double lowDampingRatio, int mostStates, double worstFit) {
    this(lowDampingRatio, mostStates, worstFit, SNAPSHOT_MAX_AGE_MS, List.of(), CHOSEN_OUTAGES);
  }
}
