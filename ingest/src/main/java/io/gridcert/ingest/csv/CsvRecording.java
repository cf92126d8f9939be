package io.gridcert.ingest.csv;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate.Quality;
import io.gridcert.core.text.CsvTable;
import io.gridcert.core.text.Printable;
import io.gridcert.core.text.Timestamps;
import io.gridcert.core.text.Words;
import io.gridcert.ingest.c37118.Stat;
import io.gridcert.ingest.signal.Channel;
import io.gridcert.ingest.signal.Discard;
import io.gridcert.ingest.signal.Feed;
import io.gridcert.ingest.signal.Recording;
import io.gridcert.ingest.signal.Scan;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file as scans. A cell that cannot be read is reported, and is a missing value. */
public final class CsvRecording implements Recording {
  private static final Pattern TRUTH = Pattern.compile("(?i)true|false|yes|no|on|off");

  /**
   * What to read.
   *
   * @param time null for a column called time or timestamp, or else the first
   * @param stat a column of C37.118 status words, if there is one
   */
  public record Columns(@Nullable String time, @Nullable String stat, List<String> values) {}

  private record CsvScan(long timeMicros, List<Double> values, Stat stat) implements Scan {
    @Override
    public double value(int channel) {
      return channel < values.size() ? values.get(channel) : Double.NaN;
    }

    @Override
    public Quality quality(int channel) {
      return stat.quality();
    }

    @Override
    public String qualityCause(int channel) {
      return "the recording has " + stat.qualityCause();
    }

    @Override
    public double clockErrorSeconds(int channel) {
      return stat.clockErrorSeconds();
    }
  }

  private final CsvTable table;
  private final Timestamps timestamps;
  private final Feed feed;
  private final int timeColumn;
  private final OptionalInt statColumn;
  private final int[] valueColumns;

  private CsvRecording(CsvTable table, Columns columns, Timestamps timestamps, Feed feed) {
    this.table = table;
    this.timestamps = timestamps;
    this.feed = feed;
    this.timeColumn =
        columns.time() != null
            ? table.column(columns.time())
            : table.find("time").orElse(table.find("timestamp").orElse(0));
    this.statColumn =
        columns.stat() == null ? OptionalInt.empty() : OptionalInt.of(table.column(columns.stat()));
    Map<String, Integer> found = new LinkedHashMap<>();
    columns.values().forEach(name -> table.find(name).ifPresent(at -> found.put(name, at)));
    this.valueColumns = found.values().stream().mapToInt(Integer::intValue).toArray();
    Set<String> names = new LinkedHashSet<>(found.keySet());
    if (!names.containsAll(columns.values())) {
      // So that a wrong name is answered with the right ones.
      names.addAll(table.columns());
    }
    feed.channels(
        names.stream().map(n -> new Channel("", "", n, Channel.Kind.ANALOG, "")).toList());
  }

  public static Recording open(Path file, Columns columns, Timestamps timestamps, Feed feed) {
    List<String> wanted = new ArrayList<>(columns.values());
    Stream.ofNullable(columns.time()).forEach(wanted::add);
    CsvTable table = CsvTable.openRecording(file, wanted);
    try {
      return new CsvRecording(table, columns, timestamps, feed);
    } catch (InputException e) {
      table.close();
      throw e;
    }
  }

  @Override
  public boolean advance() {
    if (!table.next()) {
      return false;
    }
    long micros;
    Stat stat;
    try {
      Instant time = table.parse(timeColumn, timestamps::parse);
      micros = time.getEpochSecond() * 1_000_000 + (time.getNano() + 500) / 1000;
      stat = statColumn.isPresent() ? table.parse(statColumn.getAsInt(), this::stat) : new Stat(0);
    } catch (InputException e) {
      feed.unreadable(Discard.BAD_ROW, String.valueOf(e.getMessage()));
      return true;
    }
    feed.scan(new CsvScan(micros, values(), stat));
    return true;
  }

  @Override
  public void close() {
    table.close();
  }

  private List<Double> values() {
    List<Double> values = new ArrayList<>();
    boolean reported = false;
    for (int column : valueColumns) {
      try {
        values.add(number(column));
      } catch (InputException e) {
        values.add(Double.NaN);
        if (!reported) {
          feed.discarded(Discard.BAD_ROW, String.valueOf(e.getMessage()));
        }
        reported = true;
      }
    }
    return values;
  }

  private double number(int column) {
    String text = table.text(column);
    if (TRUTH.matcher(text).matches()) {
      return Words.flag("a switch", text) ? 1 : 0;
    }
    return table.number(column);
  }

  private Stat stat(String text) {
    if (text.matches("(?i)0x\\p{XDigit}{1,4}")) {
      return new Stat(Integer.parseInt(text.substring(2), 16));
    }
    if (text.matches("\\d{1,5}") && Integer.parseInt(text) <= 0xFFFF) {
      return new Stat(Integer.parseInt(text));
    }
    throw new InputException(
        Printable.quoted(text) + " is no status word; write it in decimal, or like 0x8000");
  }
}
