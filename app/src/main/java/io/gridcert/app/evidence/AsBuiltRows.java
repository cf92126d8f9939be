package io.gridcert.app.evidence;

import io.gridcert.app.cli.FormatOption;
import io.gridcert.app.cli.Rows;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.AsBuiltReport.NamedFinding;
import io.gridcert.grid.asbuilt.ShapedMode;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The two tables of {@code analyze}: eigenvalues, and outages. */
final class AsBuiltRows {
  static final List<String> MODE_COLUMNS =
      List.of("real", "imag", "hz", "damping", "kind", "devices");

  private AsBuiltRows() {}

  static void add(Rows rows, Mode mode, String devices) {
    rows.add(
        mode.real(),
        mode.imag(),
        mode.hz(),
        mode.damping(),
        EvidenceCells.word(mode.kind()),
        devices);
  }

  /**
   * Both of a pair. The finding may list more than was asked for, to reach the required damping.
   */
  static void printModes(AsBuiltFinding finding, @Nullable Double below, FormatOption format) {
    try (Rows rows = format.rows(MODE_COLUMNS)) {
      for (ShapedMode one : finding.modes()) {
        Mode mode = one.mode();
        if (below == null || mode.isUnder(below)) {
          String devices = Participation.describe(one.participants());
          add(rows, mode, devices);
          if (mode.imag() != 0) {
            add(rows, new Mode(mode.real(), -mode.imag(), mode.kind()), devices);
          }
        }
      }
    }
  }

  static void printOutages(List<NamedFinding> outages, FormatOption format) {
    try (Rows rows = format.rows("outage", "state", "damping", "hz", "devices")) {
      for (NamedFinding outage : outages) {
        Optional<ShapedMode> least = outage.finding().leastDamped();
        rows.add(
            outage.name(),
            outage.finding().state(),
            least.map(one -> one.mode().damping()).orElse(null),
            least.map(one -> one.mode().hz()).orElse(null),
            least.map(one -> Participation.describe(one.participants())).orElse(null));
      }
    }
  }
}
