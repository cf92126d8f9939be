package io.gridcert.verification.oscillations;

import io.gridcert.grid.file.GridFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The 39-bus example with no controllers, and with its machines tuned in several ways. */
final class StudyGrids {
  private final Path file;
  private final String text;

  StudyGrids(Path root) {
    file = root.resolve("examples/ieee39/exciters.yaml");
    try {
      text = Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every machine has a governor, this damping, and an exciter of this gain. */
  SimulatedPmuGrid tuned(double damping, double exciterGain) {
    return grid(text, damping, exciterGain);
  }

  /** One machine has lost its damping, and has a fast exciter. The others have no exciter. */
  SimulatedPmuGrid withWildExciter(String id, double gain) {
    String wild =
        text.replaceFirst(
            "(?s)(id: " + id + "\\n.*?)D: 0.01,(.*?)KA: 200, TA: 0.02",
            "$1D: 0,$2KA: " + gain + ", TA: 0.020");
    return grid(wild.replace("KA: 200, TA: 0.02}", "KA: 0, TA: 0.05}"), 0.1, 0);
  }

  private SimulatedPmuGrid grid(String yaml, double damping, double exciterGain) {
    String tuned =
        yaml.replace("D: 0.01,", "D: " + damping + ",")
            .replace("KA: 200, TA: 0.02}", "KA: " + exciterGain + ", TA: 0.05, R: 0.01, TG: 0.5}");
    return new SimulatedPmuGrid(GridFile.parse(tuned, file));
  }
}
