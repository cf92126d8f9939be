package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Decimals;
import io.gridcert.core.text.Printable;
import java.util.ArrayList;
import java.util.List;

/**
 * The fields of one line. Commas or blanks part them, and a slash starts a comment. A field that is
 * empty, or past the end of the line, is omitted and takes its default.
 *
 * @param slash whether a slash ended the line's fields
 */
record RecordFields(List<String> values, boolean slash) {
  static RecordFields of(String line) {
    List<String> values = new ArrayList<>();
    boolean afterComma = true;
    int at = 0;
    while (at < line.length() && line.charAt(at) != '/' && !line.startsWith("@!", at)) {
      char next = line.charAt(at);
      if (next == ',') {
        if (afterComma) {
          values.add("");
        }
        afterComma = true;
        at++;
      } else if (Character.isWhitespace(next)) {
        at++;
      } else {
        boolean quoted = next == '\'' || next == '"';
        int end = quoted ? closingQuote(line, at) : endOfWord(line, at);
        values.add(line.substring(quoted ? at + 1 : at, end).strip());
        afterComma = false;
        at = quoted ? end + 1 : end;
      }
    }
    return new RecordFields(values, line.startsWith("/", at));
  }

  boolean isBlank() {
    return values.stream().allMatch(String::isEmpty);
  }

  String text(int index, String absent) {
    return has(index) ? values.get(index) : absent;
  }

  double number(int index, String name, double absent) {
    return has(index) ? number(index, name) : absent;
  }

  double number(int index, String name) {
    if (!has(index)) {
      throw new InputException(name + " (field " + (index + 1) + ") is missing; add it");
    }
    String text = values.get(index);
    // Fortran writes a double's exponent with D.
    double value = Decimals.parse(text.replace('D', 'E').replace('d', 'e')).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "%s (field %s) is %s; give a number".formatted(name, index + 1, Printable.quoted(text)));
    }
    return value;
  }

  int whole(int index, String name, int absent) {
    return has(index) ? whole(index, name) : absent;
  }

  int whole(int index, String name) {
    double value = number(index, name);
    if (value != (int) value) {
      throw new InputException(
          "%s (field %s) is %s; give a whole number".formatted(name, index + 1, values.get(index)));
    }
    return (int) value;
  }

  /** A code from {@code lowest} to {@code highest}, which is 1 when omitted. */
  int code(int index, String name, int lowest, int highest) {
    int code = whole(index, name, 1);
    if (code < lowest || code > highest) {
      throw new InputException(
          "%s (field %s) is %s; give %s to %s".formatted(name, index + 1, code, lowest, highest));
    }
    return code;
  }

  /** Text in a field that is not read still shows that the line is damaged, or has shifted. */
  void requireNumbers(int first, int last) {
    for (int index = first; index <= last; index++) {
      number(index, "a value", 0);
    }
  }

  boolean inService(int index) {
    return code(index, "the status", 0, 1) == 1;
  }

  /** A minus sign on a bus number only marks the metered end. */
  int bus(int index, String name) {
    return Math.abs(whole(index, name));
  }

  private boolean has(int index) {
    return index < values.size() && !values.get(index).isEmpty();
  }

  /** A quote in the middle of a name, as in 'O'BRIEN', does not close it. */
  private static int closingQuote(String line, int opening) {
    char quote = line.charAt(opening);
    for (int at = line.indexOf(quote, opening + 1); at > 0; at = line.indexOf(quote, at + 1)) {
      if (endOfWord(line, at + 1) == at + 1) {
        return at;
      }
    }
    throw new InputException("a quote is not closed; close it, or is the file cut short?");
  }

  private static int endOfWord(String line, int start) {
    int at = start;
    while (at < line.length()
        && ",/".indexOf(line.charAt(at)) < 0
        && !Character.isWhitespace(line.charAt(at))) {
      at++;
    }
    return at;
  }
}
