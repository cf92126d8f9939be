package io.gridcert.app.cli;

import io.gridcert.core.text.Printable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Aligned columns for a person. The first rows set the widths, which later rows may widen. */
final class TableLayout implements RowLayout {
  private static final int MOST_ROWS_HELD = 1000;
  private static final int WIDEST_COLUMN = 60;
  private static final int DECIMALS = 4;

  private final List<String[]> held = new ArrayList<>();
  private final int[] widths;
  private final boolean[] numeric;

  TableLayout(List<String> columns) {
    widths = new int[columns.size()];
    numeric = new boolean[columns.size()];
    hold(columns.toArray());
  }

  void expect(int[] expected) {
    for (int i = 0; i < Math.min(expected.length, widths.length); i++) {
      widths[i] = Math.max(widths[i], expected[i]);
    }
  }

  @Override
  public void row(@Nullable Object[] cells, StringBuilder out) {
    hold(cells);
    if (held.size() >= MOST_ROWS_HELD) {
      release(out);
    }
  }

  @Override
  public void release(StringBuilder out) {
    for (String[] row : held) {
      for (int i = 0; i < row.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - width(row[i])));
        if (numeric[i]) {
          out.append(padding).append(row[i]);
        } else {
          out.append(row[i]).append(i + 1 < row.length ? padding : "");
        }
        out.append(i + 1 < row.length ? "  " : "\n");
      }
    }
    held.clear();
  }

  @Override
  public void end(StringBuilder out) {
    release(out);
  }

  private void hold(@Nullable Object[] cells) {
    String[] row = new String[cells.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = shown(cells[i]);
      widths[i] = Math.max(widths[i], Math.min(WIDEST_COLUMN, width(row[i])));
      numeric[i] |= cells[i] instanceof Number;
    }
    held.add(row);
  }

  private static String shown(@Nullable Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      return rounded(((Number) cell).doubleValue());
    }
    String text = Printable.of(RowLayout.text(cell));
    return text.isEmpty() ? "-" : text;
  }

  /** A small number keeps its sign and size, which may be the very thing that is asked. */
  private static String rounded(double number) {
    double size = Math.abs(number);
    if (number == 0 || (size >= 1e-3 && size < 1e9)) {
      return BigDecimal.valueOf(number).setScale(DECIMALS, RoundingMode.HALF_EVEN).toPlainString();
    }
    return String.format(Locale.ROOT, "%.2e", number);
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}
