package io.gridcert.stream.samples;

import io.gridcert.core.api.Internal;
import io.gridcert.core.oscillation.DeviceScan;
import io.gridcert.messaging.message.Rejection;

/** What became of one device's samples. */
@Internal
public sealed interface ScanOutcome {
  /** A second was searched. */
  record ScannedSecond(DeviceScan scan) implements ScanOutcome {}

  /** A record was not used. */
  record RefusedSamples(Rejection rejection) implements ScanOutcome {}
}
