package io.gridcert.app.cli;

/** Standard output takes no more, so the command has no reason to go on. */
public final class OutputClosedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public OutputClosedException() {
    super("standard output is closed");
  }
}
