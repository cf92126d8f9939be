package io.gridcert.core.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The cells of one CSV record, split and written. */
public final class CsvCells {
  /** As a separator, it stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final String FORMULA_STARTS = "=+-@";

  private CsvCells() {}

  /**
   * A user's text as one cell. It is quoted where needed, control characters become escapes, and
   * what a spreadsheet would run as a formula gets an apostrophe in front.
   */
  public static String write(String text) {
    if (isPlain(text)) {
      return text;
    }
    String safe = Printable.lines(text);
    String bare = safe.strip();
    if (!bare.isEmpty()
        && FORMULA_STARTS.indexOf(bare.charAt(0)) >= 0
        && !Double.isFinite(Decimals.parse(bare).orElse(Double.NaN))) {
      safe = "'" + safe;
    }
    boolean needsQuotes =
        !safe.equals(safe.strip()) || safe.chars().anyMatch(c -> ",;\"\n\t".indexOf(c) >= 0);
    return needsQuotes ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** Empty if a quote is left open, or if text follows a closing quote. */
  static Optional<List<String>> split(String record, char separator) {
    if (separator == SPACES) {
      return splitAtSpaces(record);
    }
    var cells = new ArrayList<String>();
    for (int at = 0; at <= record.length(); at++) {
      at = afterSpaces(record, at, separator);
      if (at < record.length() && record.charAt(at) == '"') {
        int close = closingQuote(record, at + 1, '"');
        if (close < 0) {
          return Optional.empty();
        }
        cells.add(record.substring(at + 1, close).replace("\"\"", "\""));
        at = afterSpaces(record, close + 1, separator);
        if (at < record.length() && record.charAt(at) != separator) {
          return Optional.empty();
        }
      } else {
        int next = record.indexOf(separator, at);
        int end = next < 0 ? record.length() : next;
        int last = end;
        while (last > at && isSpace(record.charAt(last - 1))) {
          last--;
        }
        cells.add(record.substring(at, last));
        at = end;
      }
    }
    return Optional.of(cells);
  }

  /** Simulators that write such tables put names in either kind of quote. */
  private static Optional<List<String>> splitAtSpaces(String record) {
    var cells = new ArrayList<String>();
    int at = 0;
    while (at < record.length()) {
      char first = record.charAt(at);
      int end = at + 1;
      if (first == '"' || first == '\'') {
        int close = closingQuote(record, end, first);
        end = close + 1;
        if (close < 0 || (end < record.length() && !isSpace(record.charAt(end)))) {
          return Optional.empty();
        }
        String quote = String.valueOf(first);
        cells.add(record.substring(at + 1, close).replace(quote + quote, quote));
      } else if (!isSpace(first)) {
        while (end < record.length() && !isSpace(record.charAt(end))) {
          end++;
        }
        cells.add(record.substring(at, end));
      }
      at = end;
    }
    return Optional.of(cells);
  }

  /** The number of cells, without the blank ones at the end. */
  static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean awkward =
          c == ' '
              ? i == 0 || i == text.length() - 1
              : c < ' ' || c > '~' || c == '"' || c == ',' || c == ';';
      if (awkward) {
        return false;
      }
    }
    return text.isEmpty() || FORMULA_STARTS.indexOf(text.charAt(0)) < 0;
  }

  private static int closingQuote(String record, int from, char mark) {
    int quote = record.indexOf(mark, from);
    while (quote >= 0 && quote + 1 < record.length() && record.charAt(quote + 1) == mark) {
      quote = record.indexOf(mark, quote + 2);
    }
    return quote;
  }

  private static int afterSpaces(String record, int from, char separator) {
    int at = from;
    while (at < record.length() && record.charAt(at) != separator && isSpace(record.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Also the no-break and zero-width spaces that come with pasted text. */
  static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0x200b));
  }
}
