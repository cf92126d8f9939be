package io.gridcert.stream.device;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Reason;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Records of one device that may speak against a green, and whose stamps cannot say how long they
 * count. They count from their arrival, and can only take a green away. Each weighs what it would
 * have weighed with a sound stamp, so doubt still yields to another source that could be tested.
 */
final class UnplacedObjections {
  /** Good records that alternate with objections must not make the state flicker. */
  private static final long LEAST_HOLD_MS = 1000;

  private static final long UNTIL_IT_LAPSES_MS = Long.MAX_VALUE / 2;

  private static final int MOST_KEPT = 2 * EstimatesBySource.MOST_SOURCES;

  /** One record that speaks against a green. */
  static final class Objection {
    /** Dated by its arrival. */
    final ReceivedEstimate record;

    /** MISDATED or RECORD_REJECTED. */
    final Reason reason;

    /** Whether any source may have sent it. */
    private final boolean unattributed;

    private final long heldUntilMs;

    /** Those of its possible senders that have since given an estimate in order. */
    private final Set<String> answeredBy = new HashSet<>();

    private Objection(ReceivedEstimate record, Reason reason, boolean unattributed, long holdMs) {
      this.record = record;
      this.reason = reason;
      this.unattributed = unattributed;
      heldUntilMs = record.timeMs() + holdMs;
    }

    private boolean mayBeFrom(String source) {
      return unattributed || source.equals(record.estimate().source());
    }

    private boolean standsInForOthers() {
      return heldUntilMs >= UNTIL_IT_LAPSES_MS;
    }

    private boolean isInForce(long nowMs) {
      return nowMs < heldUntilMs || answeredBy.isEmpty();
    }

    private boolean overrules(ReceivedEstimate green, long nowMs, long staleAfterMs) {
      String source = green.estimate().source();
      boolean held = nowMs < heldUntilMs;
      if (mayBeFrom(source)) {
        return held || !answeredBy.contains(source);
      }
      return (held || standsAt(nowMs, staleAfterMs)) && record.outweighs(green);
    }

    private boolean standsAt(long nowMs, long staleAfterMs) {
      return answeredBy.isEmpty() && nowMs - record.timeMs() <= staleAfterMs;
    }
  }

  private final List<Objection> objections = new ArrayList<>(0);

  boolean isEmpty() {
    return objections.isEmpty();
  }

  /**
   * A record that could not be put in order. Objections that recur are held across their gaps.
   * Returns whether it is news: no like one was in force.
   */
  boolean add(ReceivedEstimate record, Reason reason, long staleAfterMs) {
    ReceivedEstimate dated = record.datedByArrival();
    Objection before = removeLike(dated);
    long gapMs = before == null ? 0 : dated.timeMs() - before.record.timeMs();
    long holdMs = Math.min(staleAfterMs, Math.max(LEAST_HOLD_MS, 2 * gapMs));
    boolean unattributed = reason == Reason.RECORD_REJECTED && dated.estimate().source().isEmpty();
    keep(dated, reason, unattributed, holdMs);
    return before == null || !before.isInForce(record.seenAtMs());
  }

  /** A record that was put in order, but will go stale sooner than a prompt one would. */
  void addDelayed(ReceivedEstimate record) {
    ReceivedEstimate dated = record.datedByArrival();
    Objection before = removeLike(dated);
    keep(dated, Reason.MISDATED, false, before == null ? 0 : before.heldUntilMs - dated.timeMs());
  }

  /** This source has given an estimate in order. */
  void answer(String source) {
    for (int i = 0; i < objections.size(); i++) {
      Objection each = objections.get(i);
      if (each.mayBeFrom(source)) {
        each.answeredBy.add(source);
      }
    }
  }

  /** The latest objection that keeps this estimate from allowing a certificate. */
  @Nullable Objection against(ReceivedEstimate green, long nowMs, long staleAfterMs) {
    for (int i = objections.size() - 1; i >= 0; i--) {
      if (objections.get(i).overrules(green, nowMs, staleAfterMs)) {
        return objections.get(i);
      }
    }
    return null;
  }

  /** What those in force say. One that stands in for others may say anything. */
  List<Estimate> inForce(long nowMs) {
    List<Estimate> said = new ArrayList<>(objections.size());
    for (Objection each : objections) {
      Estimate estimate = each.record.estimate();
      if (each.standsInForOthers()) {
        said.add(
            Estimate.of(estimate.device(), estimate.timeMs(), Double.NaN, Double.NaN, Double.NaN));
      } else if (each.isInForce(nowMs)) {
        said.add(estimate);
      }
    }
    return said;
  }

  /** By then every estimate that was read before an objection is stale too. */
  void forgetLapsed(long nowMs, long staleAfterMs) {
    if (!objections.isEmpty()) {
      objections.removeIf(each -> Math.abs(nowMs - each.record.seenAtMs()) > staleAfterMs);
    }
  }

  /** What a checkpoint needs. A source's own green does not survive a restart in any case. */
  List<Estimate> unanswered() {
    return objections.stream()
        .filter(each -> each.answeredBy.isEmpty() && each.reason == Reason.MISDATED)
        .map(each -> each.record.estimate())
        .toList();
  }

  /** Takes up one of {@link #unanswered}. */
  void restore(ReceivedEstimate dated) {
    keep(dated, Reason.MISDATED, false, 0);
  }

  private @Nullable Objection removeLike(ReceivedEstimate record) {
    for (int i = 0; i < objections.size(); i++) {
      ReceivedEstimate each = objections.get(i).record;
      if (each.reason() == record.reason()
          && !objections.get(i).standsInForOthers()
          && each.estimate().source().equals(record.estimate().source())) {
        return objections.remove(i);
      }
    }
    return null;
  }

  private void keep(ReceivedEstimate dated, Reason reason, boolean unattributed, long holdMs) {
    if (objections.size() == MOST_KEPT) {
      // The new one stands in for the oldest: against every source, until it lapses.
      objections.remove(0);
      objections.add(new Objection(dated, reason, true, UNTIL_IT_LAPSES_MS));
    } else {
      objections.add(new Objection(dated, reason, unattributed, holdMs));
    }
  }
}
