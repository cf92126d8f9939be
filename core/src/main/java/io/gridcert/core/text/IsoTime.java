package io.gridcert.core.text;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one spelling of time that gridcert writes, {@code 2026-03-01T12:00:00.100Z}, read and written
 * without the cost of a general formatter.
 */
public final class IsoTime {
  /** What {@link #parse} returns for any other spelling. */
  public static final long OTHER = Long.MIN_VALUE;

  /** The first moment of year 0 and the last of year 9999, in epoch milliseconds. */
  public static final long EARLIEST_MS = -62_167_219_200_000L;

  public static final long LATEST_MS = 253_402_300_799_999L;

  private static final int DAY_MS = 86_400_000;
  private static final int SECONDS_END = 19;
  private static final int DATE_END = 10;

  // Times come in runs of one day, so the calendar is consulted only when the day changes.
  private static volatile FormattedDay lastRead = new FormattedDay(LocalDate.EPOCH);
  private static volatile FormattedDay lastWritten = lastRead;

  private static final class FormattedDay {
    final long startMs;
    final byte[] midnight;

    FormattedDay(LocalDate date) {
      startMs = date.toEpochDay() * DAY_MS;
      midnight = (date + "T00:00:00.000Z").getBytes(StandardCharsets.US_ASCII);
    }
  }

  private IsoTime() {}

  public static String format(long epochMs) {
    if (epochMs < EARLIEST_MS || epochMs > LATEST_MS) {
      return Instant.ofEpochMilli(epochMs).toString();
    }
    FormattedDay day = lastWritten;
    if (epochMs < day.startMs || epochMs >= day.startMs + DAY_MS) {
      day = new FormattedDay(LocalDate.ofEpochDay(Math.floorDiv(epochMs, DAY_MS)));
      lastWritten = day;
    }
    int ms = (int) (epochMs - day.startMs);
    byte[] text = day.midnight.clone();
    putPair(text, 11, ms / 3_600_000);
    putPair(text, 14, ms / 60_000 % 60);
    putPair(text, 17, ms / 1000 % 60);
    text[20] = (byte) ('0' + ms / 100 % 10);
    putPair(text, 21, ms % 100);
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  /** Epoch milliseconds of a UTC time with up to nine decimals, or {@link #OTHER}. */
  public static long parse(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    return parse(bytes, 0, bytes.length);
  }

  public static long parse(byte[] text, int start, int length) {
    if (length <= SECONDS_END
        || length > SECONDS_END + 11
        || text[start + 4] != '-'
        || text[start + 7] != '-'
        || text[start + 10] != 'T'
        || text[start + 13] != ':'
        || text[start + 16] != ':'
        || text[start + length - 1] != 'Z') {
      return OTHER;
    }
    FormattedDay day = lastRead;
    if (!Arrays.equals(text, start, start + DATE_END, day.midnight, 0, DATE_END)) {
      day = day(text, start);
      if (day == null) {
        return OTHER;
      }
      lastRead = day;
    }
    int hour = pair(text, start + 11);
    int minute = pair(text, start + 14);
    int second = pair(text, start + 17);
    int ms = fractionMs(text, start + SECONDS_END, start + length - 1);
    if ((hour | minute | second | ms) < 0 || hour > 23 || minute > 59 || second > 59) {
      return OTHER;
    }
    return day.startMs + ((hour * 60L + minute) * 60 + second) * 1000 + ms;
  }

  private static @Nullable FormattedDay day(byte[] text, int start) {
    int century = pair(text, start);
    int yearOfCentury = pair(text, start + 2);
    int year = 100 * century + yearOfCentury;
    int month = pair(text, start + 5);
    int day = pair(text, start + 8);
    boolean exists =
        (century | yearOfCentury) >= 0
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? new FormattedDay(LocalDate.of(year, month, day)) : null;
  }

  /** Negative unless the range is empty, or a point and digits. */
  private static int fractionMs(byte[] text, int start, int end) {
    if (start < end && (text[start] != '.' || end == start + 1)) {
      return -1;
    }
    int ms = 0;
    for (int i = start + 1, weight = 100; i < end; i++, weight /= 10) {
      if (text[i] < '0' || text[i] > '9') {
        return -1;
      }
      ms += weight * (text[i] - '0');
    }
    return ms;
  }

  /** Negative unless both are digits. */
  private static int pair(byte[] text, int at) {
    int tens = text[at] - '0';
    int ones = text[at + 1] - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? -1 : 10 * tens + ones;
  }

  private static void putPair(byte[] text, int at, int value) {
    text[at] = (byte) ('0' + value / 10);
    text[at + 1] = (byte) ('0' + value % 10);
  }
}
