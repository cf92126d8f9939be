package io.gridcert.stream.input;

import io.gridcert.core.failure.InputException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How the job estimates live modes.
 *
 * @param lowDampingRatio the level of the LOW_DAMPING alarm; null for the grid file's
 * @param mostStates a larger grid has no live modes
 * @param worstFit with a larger mismatch in reactive power, over the ratings, they are unknown
 */
public record ModeSettings(@Nullable Double lowDampingRatio, int mostStates, double worstFit)
    implements Serializable {
  public static final ModeSettings DEFAULTS = new ModeSettings(null, 600, 0.05);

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
  }
}
