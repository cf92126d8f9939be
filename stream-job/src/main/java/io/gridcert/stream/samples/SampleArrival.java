package io.gridcert.stream.samples;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.samples.SampleRecord;
import java.time.Instant;
import java.util.Objects;

/** One record of the samples topic, parsed. */
@Internal
public sealed interface SampleArrival {
  /** The device that it is routed by; empty if the record names none. */
  String key();

  /** A well-formed batch. {@code storedAtMs} is by the broker's clock, or else by the job's. */
  record ReadSamples(SampleRecord record, long storedAtMs, Rejection.Origin origin)
      implements SampleArrival {
    @Override
    public String key() {
      return record.batch().device();
    }

    /** For a batch of a second that the job has left behind. */
    public Rejection passedOver(long nowMs) {
      String advice =
          record.replayed()
              ? "a recording with its own times needs a job that has seen no later ones, so give it a new --data-dir or --topic-prefix"
              : "check the source's clock and link";
      return rejection("late", "the job has searched later samples already; " + advice, nowMs);
    }

    Rejection rejection(String reason, String detail, long nowMs) {
      String excerpt = "the samples of " + Instant.ofEpochSecond(record.batch().second());
      return new Rejection(Instant.ofEpochMilli(nowMs), key(), reason, detail, origin, excerpt);
    }
  }

  /** A record that is no batch. */
  record UnreadSamples(Rejection rejection) implements SampleArrival {
    @Override
    public String key() {
      return Objects.requireNonNullElse(rejection.device(), "");
    }
  }
}
