package io.gridcert.core.text;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The rows of a CSV file, one at a time, as spreadsheets and historians save them: with commas,
 * semicolons, tabs or spaces, decimal commas, a title above the header, empty rows and trailing
 * separators.
 *
 * <p>A row that is cut short, too wide or badly quoted is still a row. Asking for its cells throws
 * an {@link InputException} with its line, and the next row can be read as usual.
 *
 * <pre>{@code
 * try (CsvTable table = CsvTable.open(path, List.of("time", "v"))) {
 *   int v = table.column("v");
 *   while (table.next()) { table.number(v); }
 * }
 * }</pre>
 */
public final class CsvTable implements AutoCloseable {
  private static final int MOST_LINES_IN_A_ROW = 20;
  private static final int ROWS_SEARCHED_FOR_A_DECIMAL_MARK = 100;
  private static final char UNDECIDED = 0;
  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern FRACTION = Pattern.compile("[-+]?\\d+[.,]\\d+");

  private final TextFile file;
  private final CsvHeader header;
  private List<String> cells = List.of();
  private String fault = "";
  private long line;
  private char decimalMark = UNDECIDED;

  private CsvTable(TextFile file, CsvHeader header) {
    this.file = file;
    this.header = header;
    this.line = header.line();
  }

  /** Opens a table whose header is the line with the most of the {@code wanted} names. */
  public static CsvTable open(Path path, Collection<String> wanted) {
    return of(TextFile.open(path), wanted);
  }

  /** Takes over an open file, and closes it. */
  public static CsvTable of(TextFile file, Collection<String> wanted) {
    return of(file, wanted, false);
  }

  /**
   * Opens a table of numbers. Its header may have several rows, such as names, quantities and
   * units, and a column is then also called by its cells in them: {@code Line 1 VM}.
   */
  @Internal
  public static CsvTable openRecording(Path path, Collection<String> wanted) {
    return of(TextFile.open(path), wanted, true);
  }

  private static CsvTable of(TextFile file, Collection<String> wanted, boolean severalRows) {
    try {
      return new CsvTable(file, CsvHeaderSearch.find(file, wanted, severalRows));
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  /** The header's names. A column with none is called by its position, from {@code #1}. */
  public List<String> columns() {
    return IntStream.range(0, header.names().size()).mapToObj(header::label).toList();
  }

  /** The index of a required column. Letter case, spaces and brackets do not count. */
  public int column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                file.error(
                    header.line(),
                    "in the header: " + Suggestions.unknown("column", name, columns())));
  }

  /** The index of an optional column. */
  public OptionalInt find(String name) {
    List<Integer> found = header.columnsCalled(name);
    if (found.size() > 1) {
      String label = header.label(found.get(0));
      String remedy =
          header.joined().isEmpty() || label.equals(header.label(found.get(1)))
              ? "rename or remove one"
              : "name one in full, such as " + Printable.quoted(label);
      throw file.error(
          header.line(),
          "columns %d and %d are both called %s; %s"
              .formatted(found.get(0) + 1, found.get(1) + 1, Printable.quoted(name), remedy));
    }
    return found.stream().mapToInt(Integer::intValue).findFirst();
  }

  /** Every column with this name, in any spelling. */
  @Internal
  public List<Integer> findAll(String name) {
    return header.columnsLike(name);
  }

  /** Moves to the next row that is not empty; false after the last. */
  public boolean next() {
    while (file.advance()) {
      String text = file.decoded();
      line = file.line();
      if (text.indexOf(0) >= 0) {
        fault = TextFile.NOT_TEXT;
        return true;
      }
      Optional<List<String>> split = CsvCells.split(text, header.separator());
      split = split.isPresent() ? split : splitOverLines(text);
      cells = split.orElse(List.of());
      if (split.isEmpty() || hasTextFrom(0)) {
        fault = split.isEmpty() ? "a quote is not closed, or text follows it" : faultOfWidth();
        return true;
      }
    }
    return false;
  }

  /** The line on which the present row, or at first the header, starts. */
  public long line() {
    return line;
  }

  /** A cell without its quotes, or without the spaces around it if it has none. */
  public String text(int column) {
    if (!fault.isEmpty()) {
      throw error(fault);
    }
    return cells.get(column);
  }

  /** A cell as a number, which may be NaN or infinite if it says so. An empty cell is an error. */
  public double number(int column) {
    String text = text(column);
    OptionalDouble number = Decimals.parse(text.replace(',', '.'));
    if (number.isEmpty()) {
      throw error(String.valueOf(Decimals.notANumber(header.label(column), text).getMessage()));
    }
    char mark = markOf(text);
    if (mark != UNDECIDED && mark != decimalMark) {
      requireDecimalMark(column, text, mark);
    }
    return number.getAsDouble();
  }

  /** A cell as {@code parser} reads it; its {@link InputException} gets this row's place. */
  public <T> T parse(int column, Function<String, T> parser) {
    String text = text(column);
    try {
      return parser.apply(text);
    } catch (InputException e) {
      throw e.at(file.name() + ":" + line);
    }
  }

  /** A fault in the present row, for the caller to throw. */
  public InputException error(String message) {
    return file.error(line, message);
  }

  @Override
  public void close() {
    file.close();
  }

  /** A quoted cell may hold line breaks, but a stray quote must not swallow the rows below. */
  private Optional<List<String>> splitOverLines(String first) {
    Optional<List<String>> split = Optional.empty();
    var record = new StringBuilder(first);
    int more = 0;
    file.mark();
    while (split.isEmpty() && more < MOST_LINES_IN_A_ROW && file.advance()) {
      more++;
      split =
          CsvCells.split(record.append('\n').append(file.decoded()).toString(), header.separator());
    }
    file.rewind();
    for (int i = 0; split.isPresent() && i < more; i++) {
      file.advance();
    }
    return split;
  }

  private String faultOfWidth() {
    int width = header.names().size();
    if (cells.size() >= width && !hasTextFrom(width)) {
      return "";
    }
    return "the row has %d cell%s and the header has %d; %s"
        .formatted(
            cells.size(),
            cells.size() == 1 ? "" : "s",
            width,
            cells.size() < width
                ? "complete it or remove it"
                : "put quotes around a value that holds the separator");
  }

  private boolean hasTextFrom(int column) {
    for (int i = column; i < cells.size(); i++) {
      if (!cells.get(i).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** A file has one decimal mark, so that 1,250 among decimal points is never read as 1.25. */
  private void requireDecimalMark(int column, String text, char mark) {
    if (decimalMark == UNDECIDED) {
      decimalMark = MAY_BE_THOUSANDS.matcher(text).matches() ? markNearby(mark) : mark;
    }
    if (mark != decimalMark) {
      throw error(
          "%s is %s, but the file's decimal mark seems to be '%s'; use one mark throughout, and no thousands separator"
              .formatted(header.label(column), Printable.quoted(text), decimalMark));
    }
  }

  /** The mark seen, if nearby numbers bear it out. An id or a time may hold the other one. */
  private char markNearby(char seen) {
    Set<Character> clear = new HashSet<>(clearMarks(cells));
    file.mark();
    for (int i = 0;
        !clear.contains(seen) && i < ROWS_SEARCHED_FOR_A_DECIMAL_MARK && file.advance();
        i++) {
      CsvCells.split(file.decoded(), header.separator())
          .ifPresent(row -> clear.addAll(clearMarks(row)));
    }
    file.rewind();
    if (clear.isEmpty()) {
      return header.separator() == ';' ? seen : '.';
    }
    return clear.contains(seen) ? seen : clear.iterator().next();
  }

  private static List<Character> clearMarks(List<String> row) {
    return row.stream()
        .filter(
            cell -> FRACTION.matcher(cell).matches() && !MAY_BE_THOUSANDS.matcher(cell).matches())
        .map(CsvTable::markOf)
        .toList();
  }

  private static char markOf(String number) {
    if (number.indexOf('.') >= 0) {
      return '.';
    }
    return number.indexOf(',') >= 0 ? ',' : UNDECIDED;
  }
}
