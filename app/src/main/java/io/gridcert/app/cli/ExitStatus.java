package io.gridcert.app.cli;

/** The exit statuses of every command. */
public final class ExitStatus {
  public static final int GOOD = 0;
  public static final int NOT_CERTIFIED = 1;
  public static final int BAD_INPUT = 2;
  public static final int SERVICE_FAILED = 3;

  /** What a shell reports when a reader such as {@code head} leaves before the last row. */
  static final int OUTPUT_CLOSED = 141;

  private ExitStatus() {}
}
