package io.gridcert.app.check;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Judgement;
import io.gridcert.core.judge.Reason;
import org.jspecify.annotations.Nullable;

/**
 * An estimate with its judgement.
 *
 * @param detail why it is not certified; null if it is
 */
record JudgedEstimate(Estimate estimate, Judgement judgement, @Nullable String detail) {
  static JudgedEstimate ofUnknownDevice(Estimate estimate) {
    return new JudgedEstimate(
        estimate, Judgement.of(Reason.UNKNOWN_DEVICE), Reason.UNKNOWN_DEVICE.wording());
  }
}
