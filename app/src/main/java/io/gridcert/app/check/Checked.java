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
record Checked(Estimate estimate, Judgement judgement, @Nullable String detail) {
  static Checked ofUnknownDevice(Estimate estimate) {
    return new Checked(
        estimate, Judgement.of(Reason.UNKNOWN_DEVICE), Reason.UNKNOWN_DEVICE.wording());
  }
}
