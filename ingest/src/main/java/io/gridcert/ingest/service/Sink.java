package io.gridcert.ingest.service;

import io.gridcert.core.judge.Estimate;

/** Takes estimates from one thread, and may block. If it throws, ingest fails. */
public interface Sink {
  void accept(Estimate estimate);

  /** Comes after the last estimate, and returns once all are stored. */
  default void flush() {}

  /** Must not block. */
  default void close() {}
}
