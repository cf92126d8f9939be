package io.gridcert.core.failure;

import org.jspecify.annotations.Nullable;

/** A service failed or could not be reached: exit status 3. */
public class ServiceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ServiceException(String message) {
    super(message);
  }

  public ServiceException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
