package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;

/** The modes could not be counted, or not all found. The message is a clause that says why. */
@Internal
public final class CountFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CountFailedException(String why) {
    super(why);
  }
}
