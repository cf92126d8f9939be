package io.gridcert.ingest.comtrade;

import org.jspecify.annotations.Nullable;

/** The rows of a {@code .dat} file. */
interface RowReader extends AutoCloseable {
  /** Null after the last. */
  @Nullable Row next();

  @Override
  void close();
}
