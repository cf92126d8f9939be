package io.gridcert.app.evidence;

import io.gridcert.app.cli.OutageFile;
import io.gridcert.core.device.Device;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.file.AtomicFile;
import io.gridcert.core.text.Printable;
import io.gridcert.grid.asbuilt.GridOutage;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.dynamics.GridState;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code analyze} is to count, as a picocli mixin. */
final class CountOptions {
  private static final int MOST_OUTAGES = 100_000;

  @Option(
      names = "--below",
      paramLabel = "RATIO",
      description =
          "Only the eigenvalues with less damping, such as 0.05. They are counted and then found, at any size.")
  @Nullable Double below;

  @Option(
      names = "--outage",
      paramLabel = "OUTAGE",
      description =
          "A branch (16-17, or 16-17/2 with its circuit), a device's id, or several joined by +. May be repeated.")
  List<String> outages = List.of();

  @Option(
      names = "--outages",
      paramLabel = "FILE",
      description = "An outage a line. # begins a comment.")
  @Nullable Path outagesFile;

  @Option(
      names = "--choose-outages",
      paramLabel = "N",
      description =
          "Adds so many outages: of the most loaded branches and units, and of those that the weakest modes are most sensitive to.")
  int chosen;

  @Option(
      names = "--advise",
      description = "Looks for a redispatch that restores the required damping.")
  boolean advise;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description =
          "Writes the study: modes, shapes, outages, advice, other kinds of load, assumptions and inputs.")
  @Nullable Path report;

  /** Whether the modes are to be counted. */
  boolean isAsked() {
    return below != null || hasOutages() || advise || report != null;
  }

  void check(@Nullable Double minDamping) {
    if (below != null) {
      requireLevel("--below", below);
    }
    if (chosen < 0 || chosen > MOST_OUTAGES) {
      throw new InputException("--choose-outages is " + chosen + "; give 0 to " + MOST_OUTAGES);
    }
    if (minDamping != null && isAsked()) {
      requireLevel("--min-damping", minDamping);
    }
    if (report != null) {
      AtomicFile.requireWritable(report);
    }
  }

  static void requireLevel(String name, double ratio) {
    if (!(ratio >= 0 && ratio <= ModeCount.HIGHEST_LEVEL)) {
      throw new InputException(
          name
              + " is "
              + ratio
              + "; give a ratio from 0 to "
              + ModeCount.HIGHEST_LEVEL
              + ", such as 0.05 for 5%");
    }
  }

  /** Whether the rows are outages, and not eigenvalues. */
  boolean hasOutages() {
    return !outages.isEmpty() || outagesFile != null || chosen > 0;
  }

  List<GridOutage> givenOutages(GridState grid) {
    List<GridOutage> given = new ArrayList<>();
    for (String text : outages) {
      try {
        given.add(GridOutage.parse(text, grid));
      } catch (InputException e) {
        throw e.at("--outage " + Printable.quoted(text));
      }
    }
    if (outagesFile != null) {
      Set<String> ids = grid.model().devices().stream().map(Device::id).collect(Collectors.toSet());
      given.addAll(
          OutageFile.read(
              outagesFile, MOST_OUTAGES, ids::contains, text -> GridOutage.parse(text, grid)));
    }
    return given;
  }
}
