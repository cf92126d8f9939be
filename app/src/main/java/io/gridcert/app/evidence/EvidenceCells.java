package io.gridcert.app.evidence;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Values as the evidence commands print them. */
final class EvidenceCells {
  private EvidenceCells() {}

  /** An empty cell where there is no number. */
  static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** For example, {@code not-converged}. */
  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
