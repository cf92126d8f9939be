package io.gridcert.messaging.samples;

import io.gridcert.core.api.Internal;
import io.gridcert.core.failure.InputException;
import org.jspecify.annotations.Nullable;

/** A record of the samples topic that cannot be used. */
@Internal
public final class BadSamplesException extends InputException {
  private static final long serialVersionUID = 1L;

  private final String code;
  private final @Nullable String device;

  BadSamplesException(String code, @Nullable String device, String detail) {
    super(detail);
    this.code = code;
    this.device = device;
  }

  /** The reason of its rejection. */
  public String code() {
    return code;
  }

  public @Nullable String device() {
    return device;
  }
}
