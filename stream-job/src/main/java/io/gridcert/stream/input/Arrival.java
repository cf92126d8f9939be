package io.gridcert.stream.input;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.message.Rejection;
import org.jspecify.annotations.Nullable;

/** One record of the estimates topic, parsed. */
public sealed interface Arrival {
  /** The value of {@link #storedAtMs} where the broker does not stamp records. */
  long UNSTAMPED = Long.MAX_VALUE;

  /** The device that it is routed by; empty if the record names none. */
  String key();

  /** When the broker stored the record. */
  long storedAtMs();

  /** A well-formed estimate. */
  record Accepted(Estimate estimate, long storedAtMs, int partition, long offset)
      implements Arrival {
    @Override
    public String key() {
      return estimate.device();
    }
  }

  /**
   * A record that cannot be judged.
   *
   * @param doubt stands in for a record that names a device, so that the device does not stay green
   *     on an older one. Its time is 0 if the record has none that can be read
   */
  record Refused(Rejection rejection, long storedAtMs, @Nullable Accepted doubt)
      implements Arrival {
    @Override
    public String key() {
      return doubt == null ? "" : doubt.key();
    }
  }
}
