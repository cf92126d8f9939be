package io.gridcert.core.failure;

import org.jspecify.annotations.Nullable;

/** Bad input or usage: exit status 2. The message says where the fault is and how to mend it. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public InputException(String message) {
    super(message);
  }

  public InputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The same fault, with a place such as {@code grid.yaml:12} or {@code device SG2} in front. */
  public InputException at(String place) {
    return new InputException(place + ": " + getMessage(), this);
  }
}
