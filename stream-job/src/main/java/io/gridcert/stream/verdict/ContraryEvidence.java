package io.gridcert.stream.verdict;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What speaks against a green verdict, though every device is proved. A proof is of a model, so it
 * ends when the measurements or the count show that the model is wrong. Silence ends it too.
 */
@Internal
public final class ContraryEvidence {
  private final Function<Alert.Kind, List<Alert>> activeAlarms;
  private Signal.@Nullable AsBuiltEvidence latest;
  private long receivedAtMs;

  public ContraryEvidence(Function<Alert.Kind, List<Alert>> activeAlarms) {
    this.activeAlarms = activeAlarms;
  }

  public void accept(Signal.AsBuiltEvidence evidence, long nowMs) {
    latest = evidence;
    receivedAtMs = nowMs;
  }

  /** When the count's last word lapses, by the sender's clock and by this task's. */
  long standsUntilMs() {
    return latest == null
        ? Long.MIN_VALUE
        : Math.min(latest.issuedAtMs(), receivedAtMs) + Report.LIFETIME_MS;
  }

  /** A sentence each. */
  List<String> against(Premises premises, long nowMs) {
    List<String> reasons =
        new ArrayList<>(
            activeAlarms.apply(Alert.Kind.MODEL_MISMATCH).stream().map(Alert::message).toList());
    if (latest == null
        || !latest.bundleHash().equals(premises.bundleHash())
        || nowMs > standsUntilMs()) {
      reasons.add(
          "The job has no current word on the network under this bundle: a part of it is starting, stalled, or changing bundles.");
      return reasons;
    }
    if (latest.doubt() != null) {
      reasons.add(latest.doubt());
    }
    // With proposed controllers the proof is of another grid than the one that is counted.
    if (premises.proposed().count() == 0) {
      activeAlarms.apply(Alert.Kind.OSCILLATION).stream()
          .filter(alarm -> alarm.severity() != Alert.Severity.ADVISORY)
          .forEach(
              alarm ->
                  reasons.add(
                      "PMUs see an oscillation at %s. It may be forced, or a mode that the model lacks."
                          .formatted(alarm.subject())));
      if (latest.growing() != null) {
        reasons.add(
            "The count of the grid as built finds a growing mode, "
                + latest.growing()
                + ", which contradicts the certificates.");
      } else if (!latest.counted()
          && activeAlarms.apply(Alert.Kind.LOW_DAMPING).stream()
              .anyMatch(one -> one.severity() == Alert.Severity.HIGH)) {
        reasons.add(
            "The count of the grid as built found a growing mode, and has not shown that it is gone.");
      }
    }
    return reasons;
  }
}
