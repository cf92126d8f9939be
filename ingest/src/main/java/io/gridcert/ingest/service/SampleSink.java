package io.gridcert.ingest.service;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.samples.SampleRecord;

/** Takes batches of samples from one thread, and may block. If it throws, ingest fails. */
@Internal
public interface SampleSink {
  void accept(SampleRecord record);

  /** Comes after the last batch, and returns once all are stored. */
  default void flush() {}

  /** Must not block. */
  default void close() {}
}
