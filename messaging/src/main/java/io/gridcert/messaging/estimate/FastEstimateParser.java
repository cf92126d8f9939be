package io.gridcert.messaging.estimate;

import com.fasterxml.jackson.core.io.NumberInput;
import io.gridcert.core.text.IsoTime;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The fast path for the record that nearly every producer writes: one flat object of ASCII text
 * with no escapes, our own spelling of keys, finite numbers, and a UTC time. It gives up on
 * anything else, valid or not, and {@link JsonEstimateParser} decides. Tests hold the two to the
 * same results.
 */
final class FastEstimateParser {
  private static final EstimateField[] FIELDS = EstimateField.values();
  private static final byte[][] KEYS =
      Arrays.stream(FIELDS).map(field -> ascii(field.key + '"')).toArray(byte[][]::new);
  private static final byte[] TRUE = ascii("true");
  private static final byte[] FALSE = ascii("false");
  private static final byte[] NULL = ascii("null");

  /** Epoch milliseconds from 1973 to 2286, which no other unit or spelling can be taken for. */
  private static final double LEAST_EPOCH_MS = 1e11;

  private static final double MOST_EPOCH_MS = 1e13;

  private static final int LONGEST_NUMBER = 40;
  private static final int MOST_EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final byte[] json;
  private final int end;
  private final EstimateDraft draft = new EstimateDraft();
  private int at;
  private int expectedField;
  private long digits;

  private FastEstimateParser(byte[] json, int start, int end) {
    this.json = json;
    this.at = start;
    this.end = end;
  }

  /** Null if the record is not of the plain form. */
  static @Nullable EstimateDraft read(byte[] json, int start, int end) {
    var reader = new FastEstimateParser(json, start, end);
    return reader.object() ? reader.draft : null;
  }

  private boolean object() {
    if (!take('{')) {
      return false;
    }
    do {
      if (!take('"') || !member()) {
        return false;
      }
    } while (take(','));
    return take('}') && peek() == 0 && at == end;
  }

  private boolean member() {
    EstimateField field = knownKey();
    if (field == null) {
      int start = at;
      return skipText()
          && EstimateField.withKeyLike(textFrom(start)) == null
          && take(':')
          && skipValue();
    }
    draft.meet(field);
    if (!take(':')) {
      return false;
    }
    return switch (field.kind) {
      case NUMBER -> number(field);
      case TEXT -> text(field);
      case TIME -> time();
      case FLAG -> flag(field);
    };
  }

  /** Keys mostly come in the written order, so the search starts after the last one found. */
  private @Nullable EstimateField knownKey() {
    for (int tried = 0, i = expectedField; tried < FIELDS.length; tried++, i++) {
      i = i == FIELDS.length ? 0 : i;
      if (word(KEYS[i])) {
        expectedField = i + 1;
        return FIELDS[i];
      }
    }
    return null;
  }

  private boolean number(EstimateField field) {
    double value = number();
    draft.number(field, value);
    return Double.isFinite(value);
  }

  private boolean text(EstimateField field) {
    if (!take('"')) {
      return false;
    }
    int start = at;
    if (!skipText()) {
      return false;
    }
    draft.text(field, textFrom(start));
    return true;
  }

  /** Up to the quote that was just passed. */
  private String textFrom(int start) {
    return new String(json, start, at - 1 - start, StandardCharsets.ISO_8859_1);
  }

  private boolean time() {
    if (!take('"')) {
      int start = at;
      double ms = number();
      draft.time((long) ms);
      return ms >= LEAST_EPOCH_MS && ms < MOST_EPOCH_MS && isDigits(start);
    }
    int start = at;
    long ms = skipText() ? IsoTime.parse(json, start, at - 1 - start) : IsoTime.OTHER;
    draft.time(ms);
    return ms != IsoTime.OTHER;
  }

  private boolean flag(EstimateField field) {
    boolean value = peek() == 't';
    draft.flag(field, value);
    return word(value ? TRUE : FALSE);
  }

  private boolean skipValue() {
    return take('"')
        ? skipText()
        : word(TRUE) || word(FALSE) || word(NULL) || !Double.isNaN(number());
  }

  /** Moves past the closing quote. Bytes beyond ASCII are negative. */
  private boolean skipText() {
    for (int i = at; i < end && json[i] >= ' ' && json[i] != '\\'; i++) {
      if (json[i] == '"') {
        at = i + 1;
        return true;
      }
    }
    return false;
  }

  /**
   * NaN if no JSON number stands here. Fifteen digits and their power of ten are both exact
   * doubles, so one division rounds correctly; longer numbers go to the general parser.
   */
  private double number() {
    boolean negative = peek() == '-';
    int start = at;
    at += negative ? 1 : 0;
    digits = 0;
    int whole = readDigits();
    if (whole == 0 || (whole > 1 && json[at - whole] == '0')) {
      return Double.NaN;
    }
    int decimals = 0;
    if (takeHere('.')) {
      decimals = readDigits();
      if (decimals == 0) {
        return Double.NaN;
      }
    }
    if (takeHere('e') || takeHere('E')) {
      at += at < end && (json[at] == '-' || json[at] == '+') ? 1 : 0;
      return readDigits() == 0 ? Double.NaN : longNumber(start);
    }
    if (whole + decimals > MOST_EXACT_DIGITS) {
      return longNumber(start);
    }
    double size = (double) digits / POWERS_OF_TEN[decimals];
    return negative ? -size : size;
  }

  private double longNumber(int start) {
    return at - start > LONGEST_NUMBER
        ? Double.NaN
        : NumberInput.parseDouble(
            new String(json, start, at - start, StandardCharsets.ISO_8859_1), true);
  }

  /** Appends a run of digits to {@link #digits}, and returns its length. */
  private int readDigits() {
    int start = at;
    int i = start;
    long value = digits;
    for (; i < end && json[i] >= '0' && json[i] <= '9'; i++) {
      value = 10 * value + (json[i] - '0');
    }
    digits = value;
    at = i;
    return i - start;
  }

  private boolean isDigits(int start) {
    for (int i = start; i < at; i++) {
      if (json[i] < '0' || json[i] > '9') {
        return false;
      }
    }
    return true;
  }

  private boolean word(byte[] word) {
    if (end - at < word.length) {
      return false;
    }
    for (int i = 0; i < word.length; i++) {
      if (json[at + i] != word[i]) {
        return false;
      }
    }
    at += word.length;
    return true;
  }

  private boolean take(char wanted) {
    return takeHere(wanted) || (peek() == wanted && takeHere(wanted));
  }

  private boolean takeHere(char wanted) {
    if (at < end && json[at] == wanted) {
      at++;
      return true;
    }
    return false;
  }

  /** Moves past spaces, and returns the next byte, or 0 at the end. */
  private byte peek() {
    while (at < end && json[at] == ' ') {
      at++;
    }
    return at < end ? json[at] : 0;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
