package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.regex.Pattern;

/**
 * A time counted from 1970 in seconds, milliseconds, microseconds or nanoseconds. From 1973 to the
 * year 5138 the four ranges do not overlap, so the size of the number tells its unit.
 */
final class EpochNumber {
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,20}([.,]\\d{0,20})?([eE][+-]?\\d{1,2})?");
  private static final Pattern ROUNDED_BY_SPREADSHEET =
      Pattern.compile("\\d[.,]\\d{1,5}E\\+(09|1\\d)");
  private static final double MOST_SECONDS = 1e11;

  /** Spreadsheets count days from 1900: these are the years 2000 to 2099. */
  private static final double FIRST_SERIAL_DAY = 36_526;

  private static final double LAST_SERIAL_DAY = 73_051;

  private EpochNumber() {}

  static boolean matches(String text) {
    return NUMBER.matcher(text).matches();
  }

  static Instant parse(String text) {
    var count = new BigDecimal(text.replace(',', '.'));
    double size = count.doubleValue();
    if (ROUNDED_BY_SPREADSHEET.matcher(text).matches()) {
      throw refused(text, "was rounded by a spreadsheet; export the column with all its digits");
    }
    if (size >= FIRST_SERIAL_DAY && size < LAST_SERIAL_DAY) {
      throw refused(
          text, "looks like a spreadsheet's day number; format it as yyyy-mm-dd hh:mm:ss.000");
    }
    if (size >= MOST_SECONDS * 1e9) {
      throw refused(text, "is too large; give epoch seconds to nanoseconds");
    }
    BigDecimal seconds = count;
    while (seconds.doubleValue() >= MOST_SECONDS) {
      seconds = seconds.movePointLeft(3);
    }
    long whole = seconds.longValue();
    return Instant.ofEpochSecond(
        whole, seconds.subtract(BigDecimal.valueOf(whole)).movePointRight(9).longValue());
  }

  private static InputException refused(String text, String why) {
    return new InputException("the time " + Printable.quoted(text) + " " + why);
  }
}
