package io.gridcert.messaging.message;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A record of the estimates topic that could not be used.
 *
 * @param time when it was rejected
 * @param device null if the record does not tell
 * @param reason a code such as {@code unknown-device}
 * @param detail the cause, and how to mend it
 * @param excerpt the start of the record, as text
 */
public record Rejection(
    Instant time,
    @Nullable String device,
    String reason,
    String detail,
    Origin origin,
    String excerpt)
    implements Message {

  /** Where the record is in Kafka. */
  public record Origin(String topic, int partition, long offset) {}

  public Rejection {
    requireNonNull(time, "time");
    requireNonNull(reason, "reason");
    requireNonNull(detail, "detail");
    requireNonNull(origin, "origin");
    requireNonNull(excerpt, "excerpt");
  }
}
