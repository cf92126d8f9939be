package io.gridcert.app.monitor;

import io.gridcert.stream.input.ModeSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the job's live modes. */
final class ModeOptions {
  @Option(
      names = "--low-damping",
      paramLabel = "RATIO",
      description =
          "The level of the LOW_DAMPING alarm. Default: the grid file's lowDamping, or 0.03.")
  private @Nullable Double lowDampingRatio;

  @Option(
      names = "--mode-states",
      paramLabel = "N",
      description = "A grid with more states has no live modes. Default: ${DEFAULT-VALUE}.")
  private int mostStates = ModeSettings.DEFAULTS.mostStates();

  @Option(
      names = "--mode-fit",
      paramLabel = "FRACTION",
      description = "With a worse fit the live modes are unknown. Default: ${DEFAULT-VALUE}.")
  private double worstFit = ModeSettings.DEFAULTS.worstFit();

  ModeSettings settings() {
    return new ModeSettings(lowDampingRatio, mostStates, worstFit);
  }
}
