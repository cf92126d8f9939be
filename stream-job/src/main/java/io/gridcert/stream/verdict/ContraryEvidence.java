package io.gridcert.stream.verdict;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.stream.signal.Premises;
import io.gridcert.stream.signal.Report;
import io.gridcert.stream.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

  /** Whether the last count that ended, under this bundle, found a growing mode. */
  private boolean grew;

  private Signal.@Nullable MisnamedDevice misnamed;
  private long misnamedUntilMs;

  public ContraryEvidence(Function<Alert.Kind, List<Alert>> activeAlarms) {
    this.activeAlarms = activeAlarms;
  }

  public void accept(Signal.AsBuiltEvidence evidence, long nowMs) {
    boolean sameBundle = latest != null && latest.bundleHash().equals(evidence.bundleHash());
    grew = evidence.growing() != null || (grew && sameBundle && !evidence.counted());
    latest = evidence;
    receivedAtMs = nowMs;
  }

  public void accept(Signal.MisnamedDevice record, long nowMs) {
    if (misnamedRecords(nowMs) == null || nowMs + record.holdMs() > misnamedUntilMs) {
      misnamed = record;
      misnamedUntilMs = nowMs + record.holdMs();
    }
  }

  /**
   * The count's finding, as it may be published. The alarms are the ledger's, so a restart lifts
   * none of them, whatever became of the checkpoints.
   */
  public Modes checked(Modes counted, long nowMs) {
    List<Alert> mismatches = activeAlarms.apply(Alert.Kind.MODEL_MISMATCH);
    if (!mismatches.isEmpty()) {
      Alert mismatch = mismatches.get(0);
      return counted.doubted(
          Objects.requireNonNullElse(mismatch.reason(), "poor-fit"), mismatch.message());
    }
    String unjudged = misnamedRecords(nowMs);
    if (unjudged != null) {
      return counted.doubted("unusable-data", unjudged);
    }
    return graveOscillations().isEmpty()
        ? counted
        : counted.doubted(
            "oscillation",
            "The count finds no weak mode, but PMUs see an oscillation. It may be forced, or a mode that the model lacks.");
  }

  /** Such records may say anything of the device that was meant. */
  private @Nullable String misnamedRecords(long nowMs) {
    return misnamed == null || nowMs > misnamedUntilMs
        ? null
        : "Estimates arrive under an id that is nearly %s, and cannot be judged. Correct the id at their source; the rejected topic shows it."
            .formatted(misnamed.meant());
  }

  private boolean growingAlarmIsActive() {
    return activeAlarms.apply(Alert.Kind.LOW_DAMPING).stream()
        .anyMatch(one -> one.severity() == Alert.Severity.HIGH);
  }

  private List<Alert> graveOscillations() {
    return activeAlarms.apply(Alert.Kind.OSCILLATION).stream()
        .filter(alarm -> alarm.severity() != Alert.Severity.ADVISORY)
        .toList();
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
    Optional.ofNullable(misnamedRecords(nowMs)).ifPresent(reasons::add);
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
      graveOscillations()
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
      } else if (!latest.counted() && (grew || growingAlarmIsActive())) {
        reasons.add(
            "The count of the grid as built found a growing mode, and has not shown that it is gone.");
      }
    }
    return reasons;
  }
}
