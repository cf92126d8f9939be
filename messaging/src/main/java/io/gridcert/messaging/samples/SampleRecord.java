package io.gridcert.messaging.samples;

import io.gridcert.core.api.Internal;
import io.gridcert.core.samples.SampleBatch;

/**
 * One record of the samples topic.
 *
 * @param replayed whether it has a recording's own times, and so may be of any age
 */
@Internal
public record SampleRecord(SampleBatch batch, boolean replayed) {
  /** When its second is over, which is its event time. */
  public long endMs() {
    return 1000 * (batch.second() + 1);
  }
}
