package io.gridcert.ingest.iec104;

import io.gridcert.core.judge.Estimate.Quality;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * One information object.
 *
 * @param value a normalised one is from −1 to 1; a switch is 0 or 1, or NaN between positions
 * @param flags the quality bits
 * @param time by the outstation's clock; null if there is no valid time tag
 */
public record Point(
    int address, boolean isSwitch, double value, int flags, @Nullable LocalDateTime time) {
  private static final int OVERFLOW = 0x01;
  private static final int BLOCKED = 0x10;
  private static final int SUBSTITUTED = 0x20;
  private static final int NOT_TOPICAL = 0x40;
  private static final int INVALID = 0x80;

  Quality quality() {
    if ((flags & (INVALID | NOT_TOPICAL | OVERFLOW)) != 0) {
      return Quality.BAD;
    }
    return (flags & (BLOCKED | SUBSTITUTED)) != 0 ? Quality.SUSPECT : Quality.GOOD;
  }
}
