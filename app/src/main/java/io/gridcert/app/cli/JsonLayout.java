package io.gridcert.app.cli;

import io.gridcert.core.text.Printable;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object a line, alone or in an array. JSON has no NaN or infinity, so they become null. */
final class JsonLayout implements RowLayout {
  private final List<String> keys;
  private final boolean array;
  private boolean started;

  JsonLayout(List<String> columns, boolean array) {
    this.keys = columns.stream().map(name -> quoted(name) + ":").toList();
    this.array = array;
  }

  @Override
  public void row(@Nullable Object[] cells, StringBuilder out) {
    if (array) {
      out.append(started ? ",\n" : "[\n");
    }
    started = true;
    out.append('{');
    for (int i = 0; i < cells.length; i++) {
      out.append(i == 0 ? "" : ",").append(keys.get(i)).append(value(cells[i]));
    }
    out.append(array ? "}" : "}\n");
  }

  @Override
  public void end(StringBuilder out) {
    if (array) {
      out.append(started ? "\n]\n" : "[]\n");
    }
  }

  private static String value(@Nullable Object cell) {
    if (cell == null || (cell instanceof Number number && !Double.isFinite(number.doubleValue()))) {
      return "null";
    }
    if (cell instanceof Collection<?> items) {
      return "[" + String.join(",", items.stream().map(JsonLayout::value).toList()) + "]";
    }
    String text = RowLayout.text(cell);
    return cell instanceof Number || cell instanceof Boolean ? text : quoted(text);
  }

  /** The escapes of {@link Printable} are JSON's own. */
  private static String quoted(String text) {
    return '"' + Printable.of(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }
}
