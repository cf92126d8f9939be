package io.gridcert.ingest.comtrade;

import org.jspecify.annotations.Nullable;

/** The rows of a {@code .dat} file. */
interface DatFileReader extends AutoCloseable {
  /** Null after the last. */
  @Nullable ComtradeSample next();

  @Override
  void close();
}
