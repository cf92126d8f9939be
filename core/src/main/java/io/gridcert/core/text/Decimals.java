package io.gridcert.core.text;

import com.fasterxml.jackson.core.io.NumberInput;
import io.gridcert.core.failure.InputException;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as people write them. Java's own parser would also take {@code 5d} and {@code 0x1p3}. */
public final class Decimals {
  private static final int LONGEST = 400;
  private static final char MINUS_SIGN = '−';

  private Decimals() {}

  /** A number with a decimal point, or a word for NaN or infinity; empty for anything else. */
  public static OptionalDouble parse(String text) {
    String plain = text.strip().replace(MINUS_SIGN, '-');
    if (isDecimal(plain)) {
      return OptionalDouble.of(NumberInput.parseDouble(plain, true));
    }
    return switch (plain.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan", ".nan" -> OptionalDouble.of(Double.NaN);
      case "inf", "+inf", ".inf", "+.inf", "infinity", "+infinity" ->
          OptionalDouble.of(Double.POSITIVE_INFINITY);
      case "-inf", "-.inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
      default -> OptionalDouble.empty();
    };
  }

  /** The fault of a value that {@link #parse} refused. */
  static InputException notANumber(String name, String text) {
    return new InputException(
        name
            + " is "
            + (text.isEmpty() ? "empty" : Printable.quoted(text))
            + "; give a number such as 1250.5, with no unit and no thousands separator");
  }

  private static boolean isDecimal(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == '.') {
      start = end + 1;
      end = afterDigits(text, start);
      digits += end - start;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      start = afterSign(text, end + 1);
      end = afterDigits(text, start);
      digits = end > start ? digits : 0;
    }
    return digits > 0 && end == text.length() && end <= LONGEST;
  }

  private static int afterSign(String text, int i) {
    return i < text.length() && (text.charAt(i) == '-' || text.charAt(i) == '+') ? i + 1 : i;
  }

  private static int afterDigits(String text, int start) {
    int i = start;
    while (i < text.length() && text.charAt(i) >= '0' && text.charAt(i) <= '9') {
      i++;
    }
    return i;
  }
}
