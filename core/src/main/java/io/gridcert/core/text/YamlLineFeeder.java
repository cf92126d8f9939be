package io.gridcert.core.text;

import java.io.Reader;

/** Feeds a file's lines to the YAML scanner, whose time grows as the square of a value's length. */
final class YamlLineFeeder extends Reader {
  private static final int LONGEST_VALUE = 1 << 20;
  private static final char NO_BREAK_SPACE = '\u00a0';

  private final TextFile file;
  private String line = "";
  private int position;
  private boolean comment;
  private int sinceProgress;

  YamlLineFeeder(TextFile file) {
    this.file = file;
  }

  /** Tells that the parser has finished a value. */
  void progress() {
    sinceProgress = 0;
  }

  @Override
  public int read(char[] into, int offset, int length) {
    if (position == line.length()) {
      String next = file.nextLine();
      if (next == null) {
        return -1;
      }
      line = withPlainSpaces(next) + "\n";
      position = 0;
      comment = next.isBlank() || next.stripLeading().startsWith("#");
    }
    int count = Math.min(length, line.length() - position);
    if (count > 1 && Character.isHighSurrogate(line.charAt(position + count - 1))) {
      count--;
    }
    line.getChars(position, position + count, into, offset);
    position += count;
    sinceProgress += comment && line.length() < LONGEST_VALUE ? 0 : count;
    if (sinceProgress > LONGEST_VALUE) {
      throw file.error(
          "a value is longer than the limit of 1 MB. Is a quote not closed, or is this not YAML?");
    }
    return count;
  }

  @Override
  public void close() {
    file.close();
  }

  /** Text pasted from a web page has no-break spaces in its indents and after its colons. */
  private static String withPlainSpaces(String text) {
    if (text.isBlank()) {
      return "";
    }
    if (text.indexOf(NO_BREAK_SPACE) < 0) {
      return text;
    }
    char[] chars = text.toCharArray();
    boolean inIndent = true;
    boolean quoted = false;
    for (int i = 0; i < chars.length; i++) {
      quoted ^= chars[i] == '"' || chars[i] == '\'';
      if (chars[i] == NO_BREAK_SPACE && !quoted && (inIndent || chars[i - 1] == ':')) {
        chars[i] = ' ';
      }
      inIndent &= chars[i] == ' ' || chars[i] == '-';
    }
    return new String(chars);
  }
}
