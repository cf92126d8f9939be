package io.gridcert.app.cli;

import io.gridcert.core.text.CsvCells;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A header, then a record a row. */
final class CsvLayout implements RowLayout {
  private final List<String> columns;
  private boolean started;

  CsvLayout(List<String> columns) {
    this.columns = columns;
  }

  @Override
  public void row(@Nullable Object[] cells, StringBuilder out) {
    start(out);
    record(cells, out);
  }

  @Override
  public void end(StringBuilder out) {
    start(out);
  }

  private void start(StringBuilder out) {
    if (!started) {
      started = true;
      record(columns.toArray(), out);
    }
  }

  private static void record(@Nullable Object[] cells, StringBuilder out) {
    for (int i = 0; i < cells.length; i++) {
      Object cell = cells[i];
      if (cell instanceof Number || cell instanceof Instant || cell instanceof Enum) {
        out.append(RowLayout.text(cell));
      } else if (cell != null) {
        out.append(CsvCells.write(RowLayout.text(cell)));
      }
      out.append(i + 1 < cells.length ? ',' : '\n');
    }
  }
}
