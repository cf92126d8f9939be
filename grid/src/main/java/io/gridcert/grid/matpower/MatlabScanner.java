package io.gridcert.grid.matpower;

import io.gridcert.core.failure.InputException;

/** A place in MATLAB text, which knows comments, continued lines, names, numbers and strings. */
final class MatlabScanner {
  static final char END = 0;
  private static final int LONGEST_QUOTE = 60;

  private final String text;
  private int at;
  private int line = 1;
  private int blanksEnd = -1;

  MatlabScanner(String text) {
    this.text = text;
  }

  int line() {
    return line;
  }

  boolean atEnd() {
    return peek() == END && at >= text.length();
  }

  /** The next character that is no blank and no comment. A line's end counts. */
  char peek() {
    while (true) {
      char next = ahead(0);
      if (next == ' ' || next == '\t' || next == '\r') {
        at++;
      } else if (next == '%' || next == '#') {
        skipComment();
      } else if (next == '.' && text.startsWith("...", at)) {
        at = lineEnd();
        advance();
      } else {
        return next;
      }
      blanksEnd = at;
    }
  }

  /** The character this far on, blank or not. */
  char ahead(int offset) {
    return at + offset < text.length() ? text.charAt(at + offset) : END;
  }

  boolean followsBlank() {
    peek();
    return blanksEnd == at;
  }

  void advance() {
    if (at < text.length()) {
      line += text.charAt(at++) == '\n' ? 1 : 0;
    }
  }

  void skipLine() {
    at = lineEnd();
  }

  /** Moves past the next semicolon, comma or line end that is outside brackets and strings. */
  void skipStatement() {
    int end = Math.min(endOfItem(";,\n") + 1, text.length());
    while (at < end) {
      advance();
    }
  }

  /** Whether the parentheses that are open close before another argument. */
  boolean isLastArgument() {
    return text.startsWith(")", endOfItem(",)"));
  }

  private int endOfItem(String enders) {
    var scout = new MatlabScanner(text);
    scout.at = at;
    int depth = 0;
    while (!scout.atEnd() && (depth > 0 || enders.indexOf(scout.peek()) < 0)) {
      char next = scout.peek();
      char before = scout.at == 0 ? ' ' : text.charAt(scout.at - 1);
      if (next == '"' || (next == '\'' && " \t([{,;=".indexOf(before) >= 0)) {
        scout.quoted();
      } else {
        depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
        scout.advance();
      }
    }
    return scout.at;
  }

  boolean isAt(String symbol) {
    return peek() == symbol.charAt(0) && text.startsWith(symbol, at);
  }

  boolean take(String symbol) {
    boolean found = isAt(symbol);
    for (int i = 0; found && i < symbol.length(); i++) {
      advance();
    }
    return found;
  }

  void expect(String symbol) {
    if (!take(symbol)) {
      throw unexpected("'" + symbol + "'");
    }
  }

  InputException unexpected(String wanted) {
    if (atEnd()) {
      return new InputException("the file ends where " + wanted + " should be; is it cut short?");
    }
    String found = text.substring(at, Math.min(lineEnd(), at + LONGEST_QUOTE)).strip();
    return new InputException(
        "found %s where %s should be; correct it"
            .formatted(found.isEmpty() ? "the end of the line" : "'" + found + "'", wanted));
  }

  /** A name, with its fields: {@code mpc.bus}. */
  String name() {
    if (!Character.isLetter(peek())) {
      throw unexpected("a name");
    }
    int start = at;
    while (Character.isLetterOrDigit(ahead(0))
        || ahead(0) == '_'
        || (ahead(0) == '.' && Character.isLetter(ahead(1)))) {
      at++;
    }
    return text.substring(start, at);
  }

  boolean atNumber() {
    return isDigit(peek()) || (peek() == '.' && isDigit(ahead(1)));
  }

  double number() {
    int start = at;
    skipDigits();
    if (ahead(0) == '.' && "*/^'".indexOf(ahead(1)) < 0 && !text.startsWith("...", at)) {
      at++;
      skipDigits();
    }
    int signs = ahead(1) == '+' || ahead(1) == '-' ? 1 : 0;
    if ("eEdD".indexOf(ahead(0)) >= 0 && isDigit(ahead(1 + signs))) {
      at += 1 + signs;
      skipDigits();
    }
    return Double.parseDouble(text.substring(start, at).replace('d', 'e').replace('D', 'e'));
  }

  /** A string, in which a doubled quote stands for one. */
  String quoted() {
    char quote = peek();
    var content = new StringBuilder();
    for (at++; ahead(0) != quote || ahead(1) == quote; at += ahead(0) == quote ? 2 : 1) {
      if (ahead(0) == '\n' || ahead(0) == END) {
        throw unexpected("the closing " + quote);
      }
      content.append(ahead(0));
    }
    at++;
    return content.toString();
  }

  private void skipDigits() {
    while (isDigit(ahead(0))) {
      at++;
    }
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** A line that holds only %{ opens a block, which may nest. */
  private void skipComment() {
    int depth = 0;
    do {
      String whole = text.substring(text.lastIndexOf('\n', at - 1) + 1, lineEnd()).strip();
      depth += whole.equals("%{") ? 1 : whole.equals("%}") ? -1 : 0;
      at = lineEnd();
      if (depth > 0) {
        advance();
      }
    } while (depth > 0 && at < text.length());
    if (depth > 0) {
      throw unexpected("the %} that closes a comment");
    }
  }

  private int lineEnd() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }
}
