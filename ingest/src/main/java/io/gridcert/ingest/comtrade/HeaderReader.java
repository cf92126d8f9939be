package io.gridcert.ingest.comtrade;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.TextFile;
import io.gridcert.core.text.Timestamps;
import io.gridcert.core.text.Timestamps.DateOrder;
import io.gridcert.core.text.Words;
import io.gridcert.ingest.c37118.DataFrame;
import io.gridcert.ingest.comtrade.Header.Analog;
import io.gridcert.ingest.comtrade.Header.Encoding;
import io.gridcert.ingest.comtrade.Header.Rate;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a {@code .cfg} file. Lists grow only as their lines are read. */
public final class HeaderReader {
  private static final long LARGEST_FILE_BYTES = 16 << 20;
  private static final int FIRST_REVISION = 1991;
  private static final Pattern TIME_CODE = Pattern.compile("([+-]?)(\\d{1,2})(?:[hH](\\d\\d)?)?");

  private final TextFile file;

  private HeaderReader(TextFile file) {
    this.file = file;
  }

  /** A zone or an order of the date, where given, wins over the file's and the standard's. */
  public static Header read(Path cfg, @Nullable ZoneId zone, @Nullable DateOrder order) {
    try (TextFile file = TextFile.open(cfg, LARGEST_FILE_BYTES)) {
      return new HeaderReader(file).header(zone, order);
    }
  }

  private Header header(@Nullable ZoneId givenZone, @Nullable DateOrder givenOrder) {
    ComtradeLine title = line("the station's name", 1);
    int revision = (int) title.number(2, "the standard's year", FIRST_REVISION);
    ComtradeLine counts = line("the numbers of channels, such as 12,8A,4D", 3);
    List<Analog> analogs = new ArrayList<>();
    List<String> digitals = new ArrayList<>();
    int digitalCount = count(counts.text(2), "D");
    for (int left = count(counts.text(1), "A"); left > 0; left--) {
      analogs.add(analog(line("an analog channel", 7)));
    }
    for (int left = digitalCount; left > 0; left--) {
      digitals.add(line("a digital channel", 2).text(1));
    }
    double lineHz = line("the line frequency", 1).number(0, "the line frequency", 0);
    List<Rate> rates = rates();
    String start =
        String.join(",", line("the first sample's date and time", 2).all().subList(0, 2));
    long startLine = file.line();
    line("the trigger's date and time", 1);
    Encoding encoding = encoding(line("the data file's type", 1).text(0));
    double multiplier = optionalLine().number(0, "the time stamps' factor", 1);
    ZoneId ownZone = zone(optionalLine().text(0));
    ZoneId zone = givenZone == null ? ownZone : givenZone;
    DateOrder usualOrder = revision <= FIRST_REVISION ? DateOrder.MDY : DateOrder.DMY;
    boolean nanoseconds = start.matches(".*\\.\\d{7,}");
    return new Header(
        title.text(0),
        revision,
        analogs,
        digitals,
        lineHz,
        rates.stream().allMatch(rate -> rate.hz() > 0) ? rates : List.of(),
        rates.get(rates.size() - 1).lastSample(),
        time(start, startLine, zone, Objects.requireNonNullElse(givenOrder, usualOrder)),
        zone != null,
        encoding,
        (multiplier > 0 ? multiplier : 1) * (nanoseconds ? 1e-9 : 1e-6),
        clockErrorSeconds(optionalLine().text(0)));
  }

  private int count(String text, String letter) {
    if (!text.matches("(?i)\\d{1,6}\\s*" + letter)) {
      throw file.error(
          Printable.quoted(text) + " is no count of channels; the line should be like 12,8A,4D");
    }
    return Integer.parseInt(text.replaceAll("\\D", ""));
  }

  private Analog analog(ComtradeLine fields) {
    double toPrimary =
        fields.text(12).equalsIgnoreCase("S")
            ? fields.number(10, "the primary rating") / fields.number(11, "the secondary rating")
            : 1;
    if (!Double.isFinite(toPrimary)) {
      throw file.error("the secondary rating is 0; give the transformer's ratio");
    }
    String written = fields.text(4).toLowerCase(Locale.ROOT);
    String unit =
        switch (written) {
          case "v", "kv", "volt", "volts" -> "V";
          case "a", "ka", "amp", "amps", "ampere", "amperes" -> "A";
          default -> fields.text(4);
        };
    double factor = toPrimary * (written.equals("kv") || written.equals("ka") ? 1000 : 1);
    return new Analog(
        fields.text(1),
        unit,
        factor * fields.number(5, "the multiplier"),
        factor * fields.number(6, "the offset", 0),
        1e-6 * fields.number(7, "the skew", 0),
        fields.number(9, "the largest value", 0));
  }

  /** With no fixed rate there is still one line, for the number of samples. */
  private List<Rate> rates() {
    double count = line("the number of sample rates", 1).number(0, "the number of sample rates");
    List<Rate> rates = new ArrayList<>();
    do {
      ComtradeLine rate = line("a sample rate and its last sample", 2);
      double hz = rate.number(0, "the sample rate");
      rates.add(new Rate(count > 0 ? hz : 0, (long) rate.number(1, "the last sample")));
    } while (rates.size() < count);
    return rates;
  }

  private Encoding encoding(String text) {
    try {
      return Words.choice("the data file's type", text.toLowerCase(Locale.ROOT), Encoding.class);
    } catch (InputException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }

  private @Nullable ZoneId zone(String timeCode) {
    if (timeCode.isEmpty()) {
      return null;
    }
    Matcher parts = TIME_CODE.matcher(timeCode);
    if (parts.matches()) {
      int minutes = Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "0"));
      int seconds = 3600 * Integer.parseInt(parts.group(2)) + 60 * minutes;
      if (seconds <= ZoneOffset.MAX.getTotalSeconds()) {
        return ZoneOffset.ofTotalSeconds(parts.group(1).equals("-") ? -seconds : seconds);
      }
    }
    throw file.error("the time code " + Printable.quoted(timeCode) + " is not like 0, -5 or +5h30");
  }

  private Instant time(String text, long line, @Nullable ZoneId zone, DateOrder order) {
    try {
      return Timestamps.fromOptions(zone == null ? ZoneOffset.UTC : zone, order).parse(text);
    } catch (InputException e) {
      throw file.error(
          line,
          "%s (it was read as %s; 'dateOrder:' changes that)"
              .formatted(e.getMessage(), Words.spelling(order)));
    }
  }

  /** Only the revision of 2013 says how good the recorder's clock was. */
  private static double clockErrorSeconds(String qualityCode) {
    return qualityCode.matches("\\p{XDigit}")
        ? DataFrame.clockErrorOfCode(Integer.parseInt(qualityCode, 16))
        : Double.POSITIVE_INFINITY;
  }

  private ComtradeLine line(String meaning, int fewestFields) {
    String text = file.nextLine();
    if (text == null) {
      throw file.error("the file ends before " + meaning + "; it is cut short");
    }
    ComtradeLine fields = ComtradeLine.of(file, text);
    if (fields.all().size() < fewestFields) {
      throw file.error("expected " + meaning + ", but found " + Printable.quoted(text));
    }
    return fields;
  }

  private ComtradeLine optionalLine() {
    return ComtradeLine.of(file, Objects.requireNonNullElse(file.nextLine(), ""));
  }
}
