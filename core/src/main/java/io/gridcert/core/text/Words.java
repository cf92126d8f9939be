package io.gridcert.core.text;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.failure.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Values that are one of a few words, in any letter case. A misspelt one is always an error. */
public final class Words {
  private Words() {}

  public static boolean flag(String name, String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default ->
          throw new InputException(name + " is " + Printable.quoted(text) + "; give true or false");
    };
  }

  /** The constant that {@link #spelling} spells so. */
  public static <E extends Enum<E>> E choice(String name, String text, Class<E> type) {
    String wanted = text.strip().replace('-', '_');
    for (E constant : type.getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(wanted)) {
        return constant;
      }
    }
    List<String> known = Arrays.stream(type.getEnumConstants()).map(Words::spelling).toList();
    throw new InputException(Suggestions.unknown(name, Printable.of(text), known));
  }

  /** {@code CONSTANT_IMPEDANCE} is written {@code constant-impedance}. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
