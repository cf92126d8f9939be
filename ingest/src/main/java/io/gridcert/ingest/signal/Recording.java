package io.gridcert.ingest.signal;

/** An open file of measurements, read in constant memory. */
public interface Recording extends AutoCloseable {
  /** Reads a little further, and returns false at the end. */
  boolean advance();

  @Override
  void close();
}
