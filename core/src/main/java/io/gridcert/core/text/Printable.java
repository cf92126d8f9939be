package io.gridcert.core.text;

import java.util.HexFormat;

/** Keeps users' text from acting on a terminal or a log. */
public final class Printable {
  private static final int LONGEST_QUOTED = 60;

  private Printable() {}

  /** The text on one line, with each control character spelt as an escape. */
  public static String of(String text) {
    return escaped(text, "");
  }

  /** The same, but line feeds and tabs stay. */
  public static String lines(String text) {
    return escaped(text, "\n\t");
  }

  /** A value for a message: in quotes, and cut short if it is long. */
  public static String quoted(String text) {
    if (text.codePointCount(0, text.length()) <= LONGEST_QUOTED) {
      return "'" + of(text) + "'";
    }
    return "'" + of(text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTED))) + "...'";
  }

  /** Control characters, line separators, and the marks that reorder text. */
  public static boolean isControl(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static String escaped(String text, String kept) {
    StringBuilder out = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c) && kept.indexOf(c) < 0) {
        out = out == null ? new StringBuilder(text.substring(0, i)) : out;
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else if (out != null) {
        out.append(c);
      }
    }
    return out == null ? text : out.toString();
  }
}
