package io.gridcert.stream.oscillation;

import io.gridcert.messaging.message.Oscillations.ActiveOscillation;
import io.gridcert.messaging.message.Oscillations.MeasuredState;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.signal.Roll;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The state of the measured answer, with its reason. Only fresh samples that were searched give
 * QUIET.
 */
record MeasuredFinding(MeasuredState state, @Nullable String reason, String detail) {
  static final MeasuredFinding NO_SAMPLES = unknown("no-samples", "No PMU has sent samples.");
  static final MeasuredFinding STOPPED =
      unknown("samples-stopped", "No samples are arriving, so an oscillation would not be seen.");
  static final MeasuredFinding TOO_FEW =
      unknown("too-few-samples", "Too few of the samples are good for any device to be searched.");
  static final MeasuredFinding WARMING_UP =
      unknown("warming-up", "The search needs 20 s of samples.");
  static final MeasuredFinding UNDECIDED =
      unknown("undecided", "A swing stands out, and has not lasted long enough to be judged.");
  static final MeasuredFinding TOO_MANY =
      unknown(
          "too-many-devices",
          "More than %d devices send samples, and the rest are not searched."
              .formatted(SampleCoverage.MOST_DEVICES));

  static MeasuredFinding refused(Rejection rejection) {
    String whose = rejection.device() == null ? "Samples" : "The samples of " + rejection.device();
    return unknown("samples-refused", whose + " are refused: " + rejection.detail() + ".");
  }

  static MeasuredFinding old(Instant dataTime) {
    return unknown(
        "old-samples",
        "The samples being searched are of " + dataTime + ", from a backlog or a recording.");
  }

  static MeasuredFinding quiet(int measured, List<String> unmeasured, double highestHz) {
    String rest =
        unmeasured.isEmpty()
            ? ""
            : " Not searched, for want of good samples: " + Roll.of(unmeasured).inWords() + ".";
    return new MeasuredFinding(
        MeasuredState.QUIET,
        null,
        String.format(
            Locale.ROOT,
            "No oscillation from 0.1 to %.1f Hz at the %s.%s",
            highestHz,
            measured == 1 ? "one measured device" : measured + " measured devices",
            rest));
  }

  /** The list has the most severe first. */
  static MeasuredFinding oscillating(List<ActiveOscillation> shown, int count) {
    return new MeasuredFinding(
        MeasuredState.OSCILLATING,
        null,
        shown.get(0).message()
            + (shown.get(0).seen()
                ? ""
                : " That is as last seen: the devices that showed it have no fresh samples.")
            + (count > 1 ? " There are " + count + " oscillations in all." : ""));
  }

  private static MeasuredFinding unknown(String reason, String detail) {
    return new MeasuredFinding(MeasuredState.UNKNOWN, reason, detail);
  }
}
