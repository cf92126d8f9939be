package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.TextFile;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The body of a RAW file: sections that each end with a 0, until a Q ends them all. */
final class RawSections implements RawRecords {
  private final TextFile file;
  private @Nullable RecordFields peeked;
  private boolean quit;
  private boolean peekedAfterEmptyLine;

  RawSections(TextFile file) {
    this.file = file;
  }

  @Override
  public void read(String section, Consumer<RecordFields> reader) {
    boolean open = !quit;
    while (open) {
      open = placed(section, () -> readRecord(reader));
    }
  }

  @Override
  public void readIfPresent(String section, Consumer<RecordFields> reader) {
    if (!quit && placed(section, () -> peek() != null)) {
      read(section, reader);
    }
  }

  private boolean readRecord(Consumer<RecordFields> reader) {
    RecordFields record = next();
    // A spreadsheet saves an empty row as commas.
    if (record.isBlank()) {
      return true;
    }
    quit = record.text(0, "").equalsIgnoreCase("Q") && record.text(1, "").isEmpty();
    if (quit || isTerminator(record)) {
      return false;
    }
    record.naming(() -> reader.accept(record));
    return true;
  }

  @Override
  public RecordFields next() {
    RecordFields line = peek();
    if (line == null) {
      throw new InputException(
          "the file ends before this section does; is it cut short? If it is whole, end it with a line 'Q'");
    }
    peeked = null;
    return line;
  }

  /** An empty line is mere spacing, unless what follows it can only start something else. */
  @Override
  public RecordFields nextOrEmpty() {
    RecordFields line = peek();
    boolean omitted =
        line != null
            && peekedAfterEmptyLine
            && (isTerminator(line) || file.text().matches("[^/'\"]*['\"].*"));
    return omitted ? RecordFields.NONE : next();
  }

  @Override
  public boolean skipNamedSection() {
    RecordFields first = upcoming();
    boolean present = isTerminator(first) || (!quit && file.text().strip().matches("['\"].*"));
    if (present) {
      read("droop control or rating set", record -> {});
    }
    return present;
  }

  @Override
  public RecordFields upcoming() {
    RecordFields line = quit ? null : placed("next section's", this::peek);
    return line == null ? RecordFields.NONE : line;
  }

  @Override
  public long line() {
    return file.line();
  }

  @Override
  public InputException error(long line, String message) {
    return file.error(line, message);
  }

  @Override
  public void skip(long lines) {
    for (long i = 0; i < lines; i++) {
      next();
    }
  }

  /** The next line that has fields, left unread; null at the end of the file. */
  @Nullable RecordFields peek() {
    if (peeked == null) {
      peekedAfterEmptyLine = false;
    }
    while (peeked == null && file.advance()) {
      RecordFields line = RecordFields.of(file.text());
      peeked = line.values().isEmpty() ? null : line;
      peekedAfterEmptyLine |= file.text().isBlank();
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
