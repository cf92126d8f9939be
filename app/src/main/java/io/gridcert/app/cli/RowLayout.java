package io.gridcert.app.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.gridcert.core.text.IsoTime;
import java.time.Instant;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns rows into the text of one {@link Format}. */
interface RowLayout {
  void row(@Nullable Object[] cells, StringBuilder out);

  /** Writes any rows that were held back. */
  default void release(StringBuilder out) {}

  void end(StringBuilder out);

  /** A cell in full: a number has the fewest digits that read back as the same number. */
  static String text(@Nullable Object cell) {
    if (cell == null) {
      return "";
    }
    if (cell instanceof Enum<?> constant) {
      return constant.toString();
    }
    if (cell instanceof String text) {
      return text;
    }
    if (cell instanceof Double number) {
      return NumberOutput.toString(number, true);
    }
    if (cell instanceof Instant time) {
      long ms = time.toEpochMilli();
      return time.equals(Instant.ofEpochMilli(ms)) ? IsoTime.format(ms) : time.toString();
    }
    if (cell instanceof Collection<?> items) {
      return items.stream().map(RowLayout::text).collect(Collectors.joining("; "));
    }
    return cell.toString();
  }
}
