package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The body of a RAW file: sections that each end with a 0, until a Q ends them all. */
final class RawSections {
  private final TextFile file;
  private @Nullable RecordFields peeked;
  private boolean quit;

  RawSections(TextFile file) {
    this.file = file;
  }

  /** Hands each record's first line to the reader, and gives a fault its line and section. */
  void read(String section, Consumer<RecordFields> reader) {
    boolean open = !quit;
    while (open) {
      open = placed(section, () -> readRecord(reader));
    }
  }

  /** As {@link #read}, for the late sections that many writers leave out. */
  void readIfPresent(String section, Consumer<RecordFields> reader) {
    if (!quit && placed(section, () -> peek() != null)) {
      read(section, reader);
    }
  }

  private boolean readRecord(Consumer<RecordFields> reader) {
    RecordFields record = next();
    quit = record.text(0, "").equalsIgnoreCase("Q") && record.text(1, "").isEmpty();
    if (quit || isTerminator(record)) {
      return false;
    }
    reader.accept(record);
    return true;
  }

  /** The next line of a record that has several. */
  RecordFields next() {
    RecordFields line = peek();
    if (line == null) {
      throw new InputException(
          "the file ends before this section does; is it cut short? If it is whole, end it with a line 'Q'");
    }
    peeked = null;
    return line;
  }

  void skip(long lines) {
    for (long i = 0; i < lines; i++) {
      next();
    }
  }

  /** The next line that has fields, left unread; null at the end of the file. */
  @Nullable RecordFields peek() {
    while (peeked == null && file.advance()) {
      RecordFields line = RecordFields.of(file.text());
      peeked = line.isBlank() ? null : line;
    }
    return peeked;
  }

  static boolean isTerminator(RecordFields record) {
    return record.text(0, "").equals("0");
  }

  <T> T placed(String section, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(file.name() + ":")
          ? e
          : file.error("in the " + section + " data: " + message);
    }
  }
}
