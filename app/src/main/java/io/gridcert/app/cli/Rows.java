package io.gridcert.app.cli;

import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows in constant memory, from any thread. A cell is null, text, a number, a boolean, an
 * enum, an {@link java.time.Instant} or a list of those. If the output closes, {@link #add} ends
 * the command quietly.
 */
public final class Rows implements AutoCloseable {
  private static final int FLUSH_AT_CHARS = 1 << 15;

  private final PrintWriter out;
  private final RowLayout layout;
  private final int width;
  private final StringBuilder pending = new StringBuilder();
  private boolean live;
  private boolean closed;

  public Rows(PrintWriter out, Format format, List<String> columns) {
    this.out = out;
    this.width = columns.size();
    this.layout =
        switch (format) {
          case TABLE -> new TableLayout(columns);
          case CSV -> new CsvLayout(columns);
          case JSON -> new JsonLayout(columns, true);
          case JSONL -> new JsonLayout(columns, false);
        };
  }

  /**
   * Shows each row as soon as it is added. A table cannot then look ahead, so it takes the expected
   * widths of its first columns.
   */
  public synchronized Rows live(int... widths) {
    live = true;
    if (layout instanceof TableLayout table) {
      table.expect(widths);
    }
    return this;
  }

  /** One cell a column. */
  public synchronized void add(@Nullable Object... cells) {
    if (cells.length != width) {
      throw new IllegalArgumentException(cells.length + " cells for " + width + " columns");
    }
    if (closed) {
      return;
    }
    layout.row(cells, pending);
    if (live || pending.length() >= FLUSH_AT_CHARS) {
      flush();
    }
  }

  /** Shows every row so far. */
  public synchronized void flush() {
    layout.release(pending);
    out.append(pending);
    pending.setLength(0);
    if (out.checkError()) {
      closed = true;
      throw new OutputClosedException();
    }
  }

  /** Ends the output. Rows that another thread adds later are not printed. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      layout.end(pending);
      flush();
    }
  }
}
