package io.gridcert.messaging.estimate;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.text.Words;
import org.jspecify.annotations.Nullable;

/** A record that is not an estimate. The message says how to mend it. */
public final class BadEstimateException extends InputException {
  private static final long serialVersionUID = 1L;

  /** The kinds of fault. */
  public enum Fault {
    EMPTY,
    OVERSIZED,
    NOT_JSON,
    TOO_DEEP,
    NEWER_FORMAT,
    MISSING_FIELD,
    DUPLICATE_FIELD,
    WRONG_TYPE,
    BAD_VALUE,
    BAD_TIME,
    NON_FINITE;

    /** Such as {@code missing-field}. Programs may rely on it. */
    public String code() {
      return Words.spelling(this);
    }
  }

  private final Fault fault;
  private final @Nullable String device;
  private final @Nullable Long timeMs;
  private final String source;

  BadEstimateException(
      Fault fault, String message, @Nullable String device, @Nullable Long timeMs, String source) {
    super(message);
    this.fault = fault;
    this.device = device;
    this.timeMs = timeMs;
    this.source = source;
  }

  public Fault fault() {
    return fault;
  }

  public String code() {
    return fault.code();
  }

  /** Null if the record does not tell. */
  public @Nullable String device() {
    return device;
  }

  /** Epoch milliseconds; null if the record does not tell. */
  public @Nullable Long timeMs() {
    return timeMs;
  }

  /** Empty if the record does not tell. */
  public String source() {
    return source;
  }

  /** A flood of bad records must not slow the job, and the trace would say nothing about them. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
