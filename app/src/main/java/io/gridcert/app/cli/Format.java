package io.gridcert.app.cli;

/** How a command prints its rows. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  JSONL
}
