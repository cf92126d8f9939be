package io.gridcert.ingest.synthetic;

import io.gridcert.core.file.AtomicFile;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Writes a fleet's stream to a file, with a sources file that replays it. */
public final class PmuRecording {
  /** All the fleet's readings at one time. */
  public record Moment(long epochMicros, List<PmuReading> readings) {}

  private PmuRecording() {}

  public static void write(
      PmuFleet fleet, Iterable<Moment> moments, Path recording, Path sourcesFile) {
    AtomicFile.requireWritable(sourcesFile);
    AtomicFile.write(
        recording,
        out -> {
          boolean first = true;
          for (Moment moment : moments) {
            if (first) {
              out.write(fleet.configurationFrame(moment.epochMicros() / 1_000_000));
              first = false;
            }
            out.write(fleet.dataFrame(moment.epochMicros(), moment.readings()));
          }
        });
    Path folder = sourcesFile.toAbsolutePath().resolveSibling("").normalize();
    Path relative = folder.relativize(recording.toAbsolutePath().normalize());
    AtomicFile.write(
        sourcesFile, fleet.sourcesForFile(relative.toString().replace(File.separatorChar, '/')));
  }
}
