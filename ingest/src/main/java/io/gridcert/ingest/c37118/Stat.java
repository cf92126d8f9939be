package io.gridcert.ingest.c37118;

import io.gridcert.core.api.Internal;
import io.gridcert.core.judge.Estimate.Quality;

/** A station's status word. The trigger bits (11, and 3 to 0) say nothing of the values' worth. */
public record Stat(int word) {
  private static final int DATA_ERROR = 0xC000;
  private static final int SYNC_LOST = 0x2000;
  private static final int SORTED_BY_ARRIVAL = 0x1000;
  private static final int CONFIGURATION_CHANGE = 0x0400;
  private static final int MODIFIED = 0x0200;
  private static final int UNLOCKED_TIME = 0x0030;

  /** By the PMU time quality of bits 8 to 6, which is 0 in the standard of 2005. */
  private static final double[] CLOCK_ERROR_SECONDS = {
    0, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, Double.POSITIVE_INFINITY
  };

  public Quality quality() {
    if ((word & DATA_ERROR) != 0) {
      return Quality.BAD;
    }
    return (word & MODIFIED) != 0 ? Quality.SUSPECT : Quality.GOOD;
  }

  /** The bits that spoil the quality, in words. The others are left out, as they come and go. */
  @Internal
  public String qualityCause() {
    String bits =
        switch ((word & DATA_ERROR) >> 14) {
          case 1 -> "bit 14: PMU error";
          case 2 -> "bit 15: invalid data, test mode or absent data";
          case 3 -> "bits 15 and 14: PMU error, do not use the values";
          default -> "bit 9: data modified";
        };
    int flags = word & (quality() == Quality.BAD ? DATA_ERROR : MODIFIED);
    return "STAT 0x%04X (%s)".formatted(flags, bits);
  }

  boolean announcesChange() {
    return (word & CONFIGURATION_CHANGE) != 0;
  }

  public double clockErrorSeconds() {
    double stated = CLOCK_ERROR_SECONDS[word >> 6 & 7];
    boolean adrift = (word & UNLOCKED_TIME) != 0 && stated == 0;
    return adrift || (word & (SYNC_LOST | SORTED_BY_ARRIVAL)) != 0
        ? Double.POSITIVE_INFINITY
        : stated;
  }
}
