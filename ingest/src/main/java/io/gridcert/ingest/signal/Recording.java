package io.gridcert.ingest.signal;

/** An open file of measurements, read in constant memory. */
public interface Recording extends AutoCloseable {
  /** Reads a little further, and returns false at the end. */
  boolean advance();

  /** Reads to the end, and closes the file. */
  default void readAll() {
    try {
      boolean more = true;
      while (more) {
        more = advance();
      }
    } finally {
      close();
    }
  }

  @Override
  void close();
}
