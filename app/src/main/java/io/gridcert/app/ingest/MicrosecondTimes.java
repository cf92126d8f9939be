package io.gridcert.app.ingest;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Times to the microsecond, which an angle needs. */
final class MicrosecondTimes {
  private static final DateTimeFormatter MICROSECONDS =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private MicrosecondTimes() {}

  static String of(long epochMicros) {
    return MICROSECONDS.format(Instant.EPOCH.plus(epochMicros, ChronoUnit.MICROS));
  }
}
