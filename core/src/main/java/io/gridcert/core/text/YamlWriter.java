package io.gridcert.core.text;

import io.gridcert.core.api.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes YAML line by line, with comments. No text that it is given can change the structure. */
@Internal
public final class YamlWriter {
  private static final int WIDTH = 100;
  private static final MathContext DIGITS = new MathContext(12);
  private static final Set<String> KEYWORDS =
      Set.of("null", "true", "false", "yes", "no", "on", "off", "y", "n");

  private final StringBuilder out = new StringBuilder();

  /** A line whose values have been through {@link #text} or {@link #number}. */
  public void line(String line) {
    out.append(line).append('\n');
  }

  public void line(String line, String comment) {
    line(line + "  # " + Printable.of(comment));
  }

  public void comment(String indent, String sentence) {
    if (!sentence.isEmpty()) {
      wrap(indent + "#", indent + "#", List.of(Printable.of(sentence).split(" ", -1)));
    }
  }

  /** {@code start: {first, name: value, ...}}, over as many lines as it needs. */
  public void numbers(String start, String first, Map<String, Double> values) {
    List<String> pairs = new ArrayList<>(first.isEmpty() ? List.of() : List.of(first + ","));
    values.forEach((name, value) -> pairs.add(name + ": " + number(value) + ","));
    pairs.set(0, "{" + pairs.get(0));
    pairs.set(pairs.size() - 1, pairs.get(pairs.size() - 1).replaceFirst(",$", "}"));
    wrap(start + ":", " ".repeat(start.length() + 2), pairs);
  }

  public static String number(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  /** Bare where every YAML reader takes it for text, and else in quotes. */
  public static String text(String text) {
    if (text.matches("[A-Za-z][A-Za-z0-9_./-]*")
        && KEYWORDS.stream().noneMatch(text::equalsIgnoreCase)) {
      return text;
    }
    var quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Printable.isControl(c) || c >= 0xfffe) {
        quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }

  private void wrap(String start, String continuation, List<String> words) {
    var line = new StringBuilder(start);
    for (String word : words) {
      if (line.length() + 1 + word.length() > WIDTH && line.length() > start.length()) {
        line(line.toString());
        line = new StringBuilder(continuation);
      }
      line.append(' ').append(word);
    }
    line(line.toString());
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
