package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations such as {@code 500ms}, {@code 1.5s}, {@code 2m}, {@code 1h30m} and {@code 7d}. */
public final class Durations {
  private static final Pattern PART =
      Pattern.compile("\\s*(\\d{1,15}(?:\\.\\d{1,9})?|\\.\\d{1,9})\\s*([a-z]+)");
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private Durations() {}

  /** Never negative. Only 0 needs no unit. */
  public static Duration parse(String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    if (plain.equals("0")) {
      return Duration.ZERO;
    }
    BigDecimal nanos = BigDecimal.ZERO;
    Matcher part = PART.matcher(plain);
    do {
      if (!part.lookingAt()) {
        throw notADuration(text);
      }
      BigDecimal unit = BigDecimal.valueOf(unit(part.group(2), text).toNanos());
      nanos = nanos.add(new BigDecimal(part.group(1)).multiply(unit));
      part.region(part.end(), plain.length());
    } while (part.regionStart() < plain.length());
    if (nanos.compareTo(BigDecimal.valueOf(LONGEST.toNanos())) > 0) {
      throw new InputException(Printable.quoted(text) + " is too long; give under 100 years");
    }
    return Duration.ofNanos(nanos.longValue());
  }

  /** In the largest unit that keeps it whole, to the millisecond. */
  public static String format(Duration duration) {
    long ms = duration.toMillis();
    if (ms % 1000 != 0) {
      return ms + "ms";
    }
    if (ms == 0 || ms % 60_000 != 0) {
      return ms / 1000 + "s";
    }
    return ms % 3_600_000 != 0 ? ms / 60_000 + "m" : ms / 3_600_000 + "h";
  }

  private static Duration unit(String name, String text) {
    return switch (name) {
      case "ms" -> Duration.ofMillis(1);
      case "s", "sec", "second", "seconds" -> Duration.ofSeconds(1);
      case "m", "min", "minute", "minutes" -> Duration.ofMinutes(1);
      case "h", "hour", "hours" -> Duration.ofHours(1);
      case "d", "day", "days" -> Duration.ofDays(1);
      default -> throw notADuration(text);
    };
  }

  private static InputException notADuration(String text) {
    return new InputException(
        Printable.quoted(text)
            + " is not a duration; give a number and a unit, such as 500ms, 10s, 2m or 1h");
  }
}
