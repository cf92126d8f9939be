package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Decimals;
import io.gridcert.core.text.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The fields of one line. Commas or blanks part them, and a slash starts a comment. A field that is
 * empty, or past the end of the line, is omitted and takes its default.
 *
 * @param slash whether a slash ended the line's fields
 */
record RecordFields(List<String> values, boolean slash) {
  static final RecordFields NONE = new RecordFields(List.of(), false);

  /** What follows the first quote of {@code 'KINGS' LYNN',}. */
  private static final Pattern REST_OF_NAME =
      Pattern.compile("\\s+[^,/'\"\\s][^,/'\"]*+['\"]\\s*+,");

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
        String value = line.substring(quoted ? at + 1 : at, end).strip();
        values.add(quoted ? value.replace("" + next + next, "" + next) : value);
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
    double value = parsed(index);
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
  void requireNumbers(int first, String names) {
    String[] each = names.split(" ", -1);
    for (int i = 0; i < each.length; i++) {
      if (has(first + i) && !isNumber(first + i)) {
        throw new InputException(
            "a value (field %s) is %s; give a number for %s"
                .formatted(first + i + 1, Printable.quoted(values.get(first + i)), each[i]));
      }
    }
  }

  boolean isNumber(int index) {
    return has(index) && Double.isFinite(parsed(index));
  }

  double notNegative(int index, String name, double absent) {
    double value = number(index, name, absent);
    if (value < 0) {
      throw new InputException(
          "%s (field %s) is %s; give 0 or more".formatted(name, index + 1, values.get(index)));
    }
    return value;
  }

  /** How many fields there are, up to the last that is given. */
  int count() {
    int count = values.size();
    while (count > 0 && !has(count - 1)) {
      count--;
    }
    return count;
  }

  /** Reads the record that starts with this line, and names it in a fault of one of its fields. */
  void naming(Runnable reader) {
    try {
      reader.run();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      String start = String.join(", ", values.subList(0, Math.min(3, values.size())));
      throw message.contains(" (field ")
          ? new InputException(message + ". The record starts " + Printable.quoted(start), e)
          : e;
    }
  }

  /** Fortran writes a double's exponent with D. */
  private double parsed(int index) {
    return Decimals.parse(values.get(index).replace('D', 'E').replace('d', 'e')).orElse(Double.NaN);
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

  /** A quote in the middle of a name, as in 'O'BRIEN' or '5'' WEIR', does not close it. */
  private static int closingQuote(String line, int opening) {
    char quote = line.charAt(opening);
    int single = line.indexOf(quote, opening + 1);
    while (single > 0 && line.startsWith("" + quote, single + 1)) {
      single = line.indexOf(quote, single + 2);
    }
    if (single > 0 && closes(line, single)) {
      return single;
    }
    for (int at = line.indexOf(quote, opening + 1); at > 0; at = line.indexOf(quote, at + 1)) {
      if (closes(line, at)) {
        return at;
      }
    }
    throw new InputException("a quote is not closed; close it, or is the file cut short?");
  }

  private static boolean closes(String line, int quote) {
    return endOfWord(line, quote + 1) == quote + 1
        && !REST_OF_NAME.matcher(line).region(quote + 1, line.length()).lookingAt();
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
