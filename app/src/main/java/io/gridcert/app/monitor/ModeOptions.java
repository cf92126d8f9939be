package io.gridcert.app.monitor;

import io.gridcert.app.cli.OutageFile;
import io.gridcert.stream.input.ModeSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
      description = "A grid with more states has no live modes. Default: no limit.")
  private int mostStates = ModeSettings.DEFAULTS.mostStates();

  @Option(
      names = "--mode-fit",
      paramLabel = "FRACTION",
      description = "With a worse fit the live modes are unknown. Default: ${DEFAULT-VALUE}.")
  private double worstFit = ModeSettings.DEFAULTS.worstFit();

  @Option(
      names = "--snapshot-max-age",
      paramLabel = "TIME",
      description =
          "With an older snapshot, the finding and the verdict are UNKNOWN. Default: 15m.")
  private Duration snapshotMaxAge = Duration.ofMillis(ModeSettings.DEFAULTS.snapshotMaxAgeMs());

  @Option(
      names = "--outage",
      paramLabel = "OUTAGE",
      description = "An outage to count at each point, as for 'gridcert analyze'. May be repeated.")
  private List<String> outages = List.of();

  @Option(names = "--outages", paramLabel = "FILE", description = "The same, one a line.")
  private @Nullable Path outagesFile;

  @Option(
      names = "--choose-outages",
      paramLabel = "N",
      description = "How many more outages the job chooses itself. Default: ${DEFAULT-VALUE}.")
  private int chosenOutages = ModeSettings.DEFAULTS.chosenOutages();

  ModeSettings settings() {
    List<String> given = new ArrayList<>(outages);
    if (outagesFile != null) {
      given.addAll(
          OutageFile.read(
              outagesFile, ModeSettings.MOST_OUTAGES, id -> false, Function.identity()));
    }
    return new ModeSettings(
        lowDampingRatio, mostStates, worstFit, snapshotMaxAge.toMillis(), given, chosenOutages);
  }
}
