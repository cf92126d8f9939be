package io.gridcert.grid.psse;

import io.gridcert.core.failure.InputException;
import java.util.function.Consumer;

/** A case's records, section by section, each as the lines that a RAW file has for it. */
interface RawRecords {
  /** Hands each record's first line to the reader, and gives a fault its line and section. */
  void read(String section, Consumer<RecordFields> reader);

  /** As {@link #read}, for the late sections that many writers leave out. */
  void readIfPresent(String section, Consumer<RecordFields> reader);

  /** The next line of a record that has several. */
  RecordFields next();

  /** As {@link #next}, for a line of numbers that all have defaults, and so may be empty. */
  default RecordFields nextOrEmpty() {
    return next();
  }

  /** Passes over further lines of a record. */
  void skip(long lines);

  /** Passes over a section of named records, such as rating sets, and says whether it was there. */
  boolean skipNamedSection();

  /** The next line, left unread. It has no fields where there is none. */
  RecordFields upcoming();

  /** Where the record in hand stands in its file. */
  long line();

  InputException error(long line, String message);
}
