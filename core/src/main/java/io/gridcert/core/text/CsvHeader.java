package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table's header: its line, its separator and its names, without trailing empty ones. */
record CsvHeader(long line, char separator, List<String> names) {
  private static final int MOST_LINES_ABOVE = 100;
  private static final int MOST_COLUMNS = 50_000;
  private static final char[] SEPARATORS = {',', ';', '\t', '|'};
  private static final Pattern POSITION = Pattern.compile("#[1-9]\\d{0,5}");
  private static final Pattern DECORATION =
      Pattern.compile("[\\s\\u200b_()\\[\\]]|(?<=\\w)-(?=\\w)");

  /**
   * Finds the line with the most wanted names, or failing that the most words, and leaves the file
   * just after it.
   */
  static CsvHeader find(TextFile file, Collection<String> wanted) {
    List<String> sought =
        wanted.stream()
            .filter(name -> !name.isBlank() && !POSITION.matcher(name).matches())
            .map(CsvHeader::loose)
            .distinct()
            .toList();
    CsvHeader best = null;
    long bestScore = -1;
    boolean complete = false;
    file.mark();
    for (int i = 0; i < MOST_LINES_ABOVE && !complete && file.advance(); i++) {
      for (char separator : SEPARATORS) {
        CsvHeader header = at(file, separator);
        long matches = header.matches(sought);
        long score = matches * MOST_COLUMNS + header.words();
        if (!header.names.isEmpty() && score > bestScore) {
          best = header;
          bestScore = score;
          complete = matches > 1 && matches == sought.size();
        }
      }
    }
    file.rewind();
    if (best == null) {
      throw new InputException(file.name() + ": the file is empty, or has no header");
    }
    while (file.line() < best.line) {
      file.advance();
    }
    return best;
  }

  /** The columns with exactly this name; failing those, with this position or a like name. */
  List<Integer> columnsCalled(String name) {
    List<Integer> exact = columnsWhere(name::equals);
    if (!exact.isEmpty()) {
      return exact;
    }
    if (POSITION.matcher(name).matches()) {
      int position = Integer.parseInt(name.substring(1));
      return position <= names.size() ? List.of(position - 1) : List.of();
    }
    String wanted = loose(name);
    return columnsWhere(other -> loose(other).equals(wanted));
  }

  /** Its name, or its position if it has none. */
  String label(int column) {
    return names.get(column).isEmpty() ? "#" + (column + 1) : Printable.of(names.get(column));
  }

  private static CsvHeader at(TextFile file, char separator) {
    String text = file.text();
    if (text.chars().filter(c -> c == separator).count() >= MOST_COLUMNS) {
      throw file.error("the line passes the limit of 50,000 columns");
    }
    List<String> cells = CsvCells.split(text, separator).orElse(List.of());
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return new CsvHeader(
        file.line(), separator, cells.stream().limit(width).map(String::strip).toList());
  }

  private long matches(List<String> sought) {
    return names.stream().map(CsvHeader::loose).distinct().filter(sought::contains).count();
  }

  private long words() {
    return names.stream()
        .filter(name -> !name.isEmpty() && Character.isLetter(name.charAt(0)))
        .count();
  }

  private List<Integer> columnsWhere(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }

  /**
   * {@code P (MW)}, {@code p_mw} and {@code pMw} are one name; {@code V+} and {@code V-} are not.
   */
  private static String loose(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return DECORATION.matcher(plain).replaceAll("");
  }
}
