package io.gridcert.stream.samples;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.signal.StampFault;
import java.io.Serializable;

/**
 * Refuses batches whose stamps cannot be right, so that one bad clock moves nobody else's time. It
 * goes by the broker's stamp, so a replay refuses what the first reading refused.
 */
@Internal
public record SampleAdmission(long futureToleranceMs) implements Serializable {
  /** How long after its second a live batch may be stored, were the clocks to agree. */
  static final long LONGEST_DELAY_MS = 8000;

  public boolean admits(SampleArrival.ReadSamples read) {
    return !isAhead(read) && !isBehind(read);
  }

  /** For a batch that is not admitted. */
  public Rejection rejection(SampleArrival.ReadSamples read, long nowMs) {
    long seconds = Math.abs(delayMs(read)) / 1000;
    return isAhead(read)
        ? read.rejection(
            StampFault.IN_FUTURE.code(),
            "the samples are stamped %d s in the future; check the clocks of the source and the broker"
                .formatted(seconds),
            nowMs)
        : read.rejection(
            "late",
            "the samples were %d s old when Kafka stored them; check the source's clock and link"
                .formatted(seconds),
            nowMs);
  }

  /** No batch that was admitted by this time can be of so late a second. */
  public long impossibleSecond(long nowMs) {
    return (nowMs + futureToleranceMs) / 1000 + 60;
  }

  private boolean isAhead(SampleArrival.ReadSamples read) {
    return delayMs(read) < -futureToleranceMs;
  }

  private boolean isBehind(SampleArrival.ReadSamples read) {
    return !read.record().replayed() && delayMs(read) > LONGEST_DELAY_MS + futureToleranceMs;
  }

  private static long delayMs(SampleArrival.ReadSamples read) {
    return read.storedAtMs() - read.record().endMs();
  }
}
