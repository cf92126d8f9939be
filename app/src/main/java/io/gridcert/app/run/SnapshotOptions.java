package io.gridcert.app.run;

import io.gridcert.app.snapshot.SnapshotFolder;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.file.Grid;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag {@code --snapshots} of {@code run}. */
final class SnapshotOptions {
  private static final Duration USUAL_PERIOD = Duration.ofMinutes(1);

  @Option(
      names = "--snapshots",
      paramLabel = "DIR",
      description =
          "The folder that a state estimator writes solved cases to. They need no --sources.")
  private @Nullable Path folder;

  boolean isGiven() {
    return folder != null;
  }

  /** Null without the flag. It refuses what cannot work, before anything slow is started. */
  @Nullable SnapshotFolder open(Grid grid, boolean hasSources, PrintWriter err) {
    if (folder == null) {
      return null;
    }
    if (grid.flow().isEmpty()) {
      throw new InputException(
          "--snapshots needs a grid file that names its network; add 'network: FILE' to it");
    }
    var opened = new SnapshotFolder(folder, err::println);
    if (!hasSources
        && grid.devices().stream()
            .anyMatch(device -> device.staleAfterMs() < USUAL_PERIOD.toMillis())) {
      err.println(
          "warning: staleAfter is under a minute, so between snapshots the devices are UNKNOWN and DATA_LOST is raised."
              + " Set it above the snapshots' period in the grid file, such as 'staleAfter: 10m'. The as-built finding does not depend on it.");
    }
    return opened;
  }
}
