package io.gridcert.ingest.iec104;

import io.gridcert.core.judge.Estimate.Quality;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * One information object.
 *
 * @param value a normalised one is from −1 to 1; a switch is 0 or 1, or NaN between positions
 * @param flags the quality bits
 * @param time by the outstation's clock; null if there is no valid time tag
 * @param summerTime whether the tag says that the clock is on summer time
 */
public record Point(
    int address,
    boolean isSwitch,
    double value,
    int flags,
    @Nullable LocalDateTime time,
    boolean summerTime) {
  private static final int OVERFLOW = 0x01;
  private static final int BLOCKED = 0x10;
  private static final int SUBSTITUTED = 0x20;
  private static final int NOT_TOPICAL = 0x40;
  private static final int INVALID = 0x80;

  public Point(
      int address, boolean isSwitch, double value, int flags, @Nullable LocalDateTime time) {
    this(address, isSwitch, value, flags, time, false);
  }

  /**
   * The tag's instant; null if there is none. The summer-time bit tells the two passes of autumn's
   * repeated hour apart, and is an hour more where the zone has no summer time of its own then.
   */
  @Nullable Instant instant(ZoneId zone) {
    if (time == null) {
      return null;
    }
    ZonedDateTime earlier = time.atZone(zone);
    if (!summerTime) {
      return earlier.withLaterOffsetAtOverlap().toInstant();
    }
    Instant instant = earlier.toInstant();
    return zone.getRules().isDaylightSavings(instant)
        ? instant
        : time.minusHours(1).toInstant(zone.getRules().getStandardOffset(instant));
  }

  Quality quality() {
    if ((flags & (INVALID | NOT_TOPICAL | OVERFLOW)) != 0) {
      return Quality.BAD;
    }
    return (flags & (BLOCKED | SUBSTITUTED)) != 0 ? Quality.SUSPECT : Quality.GOOD;
  }
}
