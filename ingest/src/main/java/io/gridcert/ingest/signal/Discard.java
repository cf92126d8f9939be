package io.gridcert.ingest.signal;

/** Why input could not be used. */
public enum Discard {
  /** Garbage, or a frame with a wrong CRC. */
  DAMAGED,
  /** A whole frame whose content breaks the protocol. */
  MALFORMED,
  /** Data that no configuration describes. */
  UNCONFIGURED,
  /** An event that is too old, or too far ahead, to be the present value. */
  LATE,
  /** A row or a cell of a recording that cannot be read. */
  BAD_ROW
}
