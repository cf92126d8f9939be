package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.count.CountProgress;
import io.gridcert.grid.count.ModeCount;

/**
 * What a finding is to say. Both levels are damping ratios from 0 to {@link
 * ModeCount#HIGHEST_LEVEL}.
 *
 * @param listedBelow every mode with less damping is found. It is raised to the required damping,
 *     and each mode under it costs time
 * @param threads how many factorise at once on a large grid; with 1, all runs on the caller's
 */
@Internal
public record AsBuiltSettings(
    double requiredDamping, double listedBelow, int threads, CountProgress progress) {
  public AsBuiltSettings {
    listedBelow = Math.max(listedBelow, requiredDamping);
    if (!(requiredDamping >= 0 && listedBelow <= ModeCount.HIGHEST_LEVEL && threads >= 1)) {
      throw new IllegalArgumentException(
          "levels of " + requiredDamping + " and " + listedBelow + ", on " + threads + " threads");
    }
  }

  /** On the caller's thread, in silence. */
  public AsBuiltSettings(double requiredDamping, double listedBelow) {
    this(requiredDamping, listedBelow, 1, CountProgress.NONE);
  }
}
