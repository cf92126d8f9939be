package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times as files spell them: ISO 8601 with a T or a space, dates with slashes, dots or month
 * names, and epoch seconds to nanoseconds. It never guesses a zone or a date's order: the message
 * names the setting that settles it. {@link IsoTime} writes times.
 */
public final class Timestamps {
  /** How to read 03/04/2026. */
  public enum DateOrder {
    DMY,
    MDY
  }

  /** With no settings, so that every time must speak for itself. */
  public static final Timestamps STRICT = fromOptions(null, null);

  private static final Pattern WRITTEN =
      Pattern.compile(
          """
          (?<a>\\d{1,4}) (?<mark>[-/.\\x20]) (?<b>\\d{1,2}|[A-Z]{3,9}) \\k<mark> (?<c>\\d{1,4})
          (?:T|_|,?\\h{1,3}|,)
          (?<hour>\\d{1,2}) : (?<minute>\\d\\d) (?: : (?<second>\\d\\d) (?:[.,](?<part>\\d{1,18}))? )?
          \\h? (?<half>[AP]M)?
          \\h? (?<offset> Z | UTC | GMT | (?:UTC|GMT)? [+-]\\d\\d?(?::?\\d\\d)? )?
          (?:\\[[\\w/+-]{1,40}\\])?
          """,
          Pattern.COMMENTS);
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)T?(\\d\\d)(\\d\\d)(\\d\\d)(\\D.*)?");

  private final @Nullable ZoneId zone;
  private final @Nullable DateOrder order;
  private final String zoneSetting;
  private final String orderSetting;

  private Timestamps(
      @Nullable ZoneId zone, @Nullable DateOrder order, String zoneSetting, String orderSetting) {
    this.zone = zone;
    this.order = order;
    this.zoneSetting = zoneSetting;
    this.orderSetting = orderSetting;
  }

  /** For a command: messages name {@code --zone} and {@code --date-order}. */
  public static Timestamps fromOptions(@Nullable ZoneId zone, @Nullable DateOrder order) {
    return new Timestamps(zone, order, "--zone", "--date-order");
  }

  /** For an entry of a YAML file, from its optional keys {@code zone} and {@code dateOrder}. */
  public static Timestamps fromKeys(YamlNode entry) {
    return new Timestamps(
        entry.find("zone").map(node -> node.as(Timestamps::zone)).orElse(null),
        entry.find("dateOrder").map(node -> node.asChoice(DateOrder.class)).orElse(null),
        "zone:",
        "dateOrder:");
  }

  /** A zone by its name, in any letter case, or by its offset. */
  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(
          ZoneId.getAvailableZoneIds().stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .orElse(name));
    } catch (DateTimeException e) {
      throw new InputException(
          Printable.quoted(name) + " is not a time zone; give one like UTC, Europe/Paris or -05:00",
          e);
    }
  }

  public long parseMillis(String text) {
    long ms = IsoTime.parse(text);
    return ms != IsoTime.OTHER ? ms : parse(text).toEpochMilli();
  }

  /** To the nanosecond. A failure is an {@link InputException} with no place. */
  public Instant parse(String text) {
    String plain = text.strip().toUpperCase(Locale.ROOT);
    Matcher compact = COMPACT.matcher(plain);
    if (compact.matches()) {
      plain = compact.replaceFirst("$1-$2-$3T$4:$5:$6$7");
    } else if (EpochNumber.matches(plain)) {
      return EpochNumber.parse(plain);
    }
    Matcher parts = WRITTEN.matcher(plain);
    if (!parts.matches()) {
      throw refused(
          text, "cannot be read; write it like 2026-03-01T12:00:00.100Z, or as epoch milliseconds");
    }
    try {
      LocalDateTime local = date(parts, text).atTime(timeOfDay(parts));
      String offset = parts.group("offset");
      return local.toInstant(offset == null ? offsetInZone(local, text) : offset(offset));
    } catch (DateTimeException e) {
      throw refused(text, "does not exist: " + e.getMessage());
    }
  }

  private LocalDate date(Matcher parts, String text) {
    int a = Integer.parseInt(parts.group("a"));
    boolean named = Character.isLetter(parts.group("b").charAt(0));
    int b = named ? month(parts.group("b")) : Integer.parseInt(parts.group("b"));
    int c = Integer.parseInt(parts.group("c"));
    if (parts.group("a").length() == 4) {
      return LocalDate.of(a, b, c);
    }
    boolean fullYear = parts.group("c").length() == 4;
    if (!fullYear && (parts.group("c").length() != 2 || (order == null && !named))) {
      throw refused(text, "has no four-digit year; if the year is last, " + orderAdvice());
    }
    int year = fullYear ? c : c + (c < 70 ? 2000 : 1900);
    boolean dayFirst = named || dayComesFirst(a, b, parts.group("mark"), text);
    return dayFirst ? LocalDate.of(year, b, a) : LocalDate.of(year, a, b);
  }

  private boolean dayComesFirst(int a, int b, String mark, String text) {
    if (order != null) {
      return order == DateOrder.DMY;
    }
    // No country writes the month first with dots.
    if (mark.equals(".") || a > 12 || a == b) {
      return true;
    }
    if (b > 12) {
      return false;
    }
    throw refused(text, "is ambiguous: the day or the month may come first; " + orderAdvice());
  }

  private String orderAdvice() {
    return "add '%s dmy' or '%s mdy'".formatted(orderSetting, orderSetting);
  }

  private static int month(String name) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(name)) {
        return month.getValue();
      }
    }
    throw new DateTimeException("no month is called " + name);
  }

  private static LocalTime timeOfDay(Matcher parts) {
    int hour = Integer.parseInt(parts.group("hour"));
    String half = parts.group("half");
    if (half != null && hour <= 12) {
      hour = hour % 12 + (half.equals("PM") ? 12 : 0);
    }
    int minute = Integer.parseInt(parts.group("minute"));
    int second = Integer.parseInt(Objects.requireNonNullElse(parts.group("second"), "0"));
    if (second == 60) {
      // Epoch time has no leap second; holding the clock still keeps the times in order.
      return LocalTime.of(hour, minute, 59, 999_999_999);
    }
    String nanos = Objects.requireNonNullElse(parts.group("part"), "") + "000000000";
    return LocalTime.of(hour, minute, second, Integer.parseInt(nanos.substring(0, 9)));
  }

  private static ZoneOffset offset(String text) {
    String digits = text.replaceFirst("^(Z|UTC|GMT)", "").replaceFirst("^(.)(\\d:)", "$10$2");
    return digits.isEmpty() ? ZoneOffset.UTC : ZoneOffset.of(digits);
  }

  private ZoneOffset offsetInZone(LocalDateTime local, String text) {
    if (zone == null) {
      throw refused(
          text,
          "has no time zone; end it with Z or an offset, or add '%s UTC' or the zone's name"
              .formatted(zoneSetting));
    }
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.size() != 1) {
      throw refused(
          text,
          "%s in %s, as the clocks change; write its offset, or give a fixed one with '%s %s'"
              .formatted(
                  offsets.isEmpty() ? "never comes" : "comes twice",
                  zone,
                  zoneSetting,
                  zone.getRules().getOffset(local)));
    }
    return offsets.get(0);
  }

  private static InputException refused(String text, String why) {
    return new InputException("the time " + Printable.quoted(text) + " " + why);
  }
}
