package io.gridcert.stream.device;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Reason;
import io.gridcert.stream.modes.Basis;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the count hears of one device. The count can be green where the status is not, and weak
 * where it is, so it hears of every record that could not be put in order, green or not.
 */
final class CountBasis {
  private final UnplacedObjections unplaced = new UnplacedObjections();
  private final EstimatesBySource sources;
  private final BacklogDetector backlog;

  CountBasis(EstimatesBySource sources, BacklogDetector backlog) {
    this.sources = sources;
    this.backlog = backlog;
  }

  /** Returns whether the count must hear of it at once. */
  boolean addUnplaced(ReceivedEstimate record, Reason why, long staleAfterMs) {
    return !record.isSnapshot() && unplaced.add(record, why, staleAfterMs);
  }

  /** This source has given an estimate in order. */
  void answer(String source) {
    unplaced.answer(source);
  }

  /** {@code shown} is the estimate that the status rests on. */
  Basis of(
      MonitoredDevice device, @Nullable ReceivedEstimate shown, long validUntilMs, long nowMs) {
    long staleAfterMs = device.staleAfterMs();
    ReceivedEstimate measured = measured(shown, nowMs, staleAfterMs);
    unplaced.forgetLapsed(nowMs, staleAfterMs);
    List<Estimate> heard = new ArrayList<>();
    boolean current =
        measured != null
            && !measured.restored()
            && measured.storedAtMs() >= backlog.trustedFromMs(nowMs);
    if (measured == null || !current || !Basis.isUsable(measured.estimate())) {
      sources.lastMeasured().ifPresent(heard::add);
    }
    heard.addAll(unplaced.inForce(nowMs));
    if (measured != null && current) {
      long untilMs = Math.min(validUntilMs, measured.freshUntilMs(staleAfterMs));
      return new Basis(device.id(), measured.estimate(), untilMs, heard);
    }
    if (backlog.isBehind(nowMs)) {
      // What waits in Kafka may say anything.
      heard.add(Estimate.of(device.id(), nowMs, Double.NaN, Double.NaN, Double.NaN));
    }
    return new Basis(device.id(), null, validUntilMs, heard);
  }

  /** The best fresh estimate that is no snapshot's, as the count has those. */
  private @Nullable ReceivedEstimate measured(
      @Nullable ReceivedEstimate shown, long nowMs, long staleAfterMs) {
    ReceivedEstimate best =
        shown != null && shown.isSnapshot() ? sources.bestMeasured(nowMs, staleAfterMs) : shown;
    // An exit outweighs a swing in the status. The count has no regions, and must hear the swing.
    ReceivedEstimate swinging = sources.unsteadyAt(nowMs, staleAfterMs);
    return swinging != null && best != null && !best.unsteady() ? swinging : best;
  }
}
