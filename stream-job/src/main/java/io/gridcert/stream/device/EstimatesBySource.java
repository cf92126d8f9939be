package io.gridcert.stream.device;

import io.gridcert.core.judge.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The latest estimate from each source of one device, and the choice among them. */
final class EstimatesBySource {
  private static final int MOST_SOURCES = 8;

  private final List<ReceivedEstimate> latest = new ArrayList<>(1);
  private @Nullable ReceivedEstimate newest;

  /** The one with the latest stamp. That stamp is the device's clock. */
  @Nullable ReceivedEstimate newest() {
    return newest;
  }

  /** Whether its source has already said something as new, or it is stale by the device's clock. */
  boolean isLate(Estimate estimate, long staleAfterMs) {
    int slot = slotOf(estimate.source());
    return (slot >= 0 && estimate.timeMs() <= latest.get(slot).timeMs())
        || (newest != null && newest.timeMs() - estimate.timeMs() > staleAfterMs);
  }

  void put(ReceivedEstimate judged) {
    int slot = slotOf(judged.estimate().source());
    if (slot >= 0) {
      latest.set(slot, judged);
    } else {
      if (latest.size() == MOST_SOURCES) {
        latest.sort(Comparator.comparingLong(ReceivedEstimate::timeMs));
        latest.remove(0);
      }
      latest.add(judged);
    }
    if (newest == null || judged.timeMs() >= newest.timeMs()) {
      newest = judged;
    }
  }

  void replaceAll(UnaryOperator<ReceivedEstimate> change) {
    List.copyOf(latest).forEach(each -> put(change.apply(each)));
  }

  /** The one that alarms follow: the best of those that are fresh by the device's own clock. */
  ReceivedEstimate bestAt(ReceivedEstimate now, long staleAfterMs) {
    ReceivedEstimate best = now;
    for (int i = 0; i < latest.size(); i++) {
      ReceivedEstimate each = latest.get(i);
      if (now.timeMs() - each.timeMs() <= staleAfterMs && each.outweighs(best)) {
        best = each;
      }
    }
    return best;
  }

  /**
   * The one that the status shows: the best of those that are fresh by the wall clock. To allow a
   * certificate it must also have been read by this run of the job, and stored since {@code
   * storedSinceMs}.
   */
  @Nullable ReceivedEstimate bestFresh(long nowMs, long staleAfterMs, long storedSinceMs) {
    ReceivedEstimate best = null;
    for (int i = 0; i < latest.size(); i++) {
      ReceivedEstimate each = latest.get(i);
      boolean mayBeOvertaken = each.restored() || each.storedAtMs() < storedSinceMs;
      if (each.isFresh(nowMs, staleAfterMs)
          && !(mayBeOvertaken && each.state().allowsCertificate())
          && (best == null || each.outweighs(best))) {
        best = each;
      }
    }
    return best;
  }

  List<Estimate> estimates() {
    return latest.stream().map(ReceivedEstimate::estimate).toList();
  }

  private int slotOf(String source) {
    for (int i = 0; i < latest.size(); i++) {
      if (latest.get(i).estimate().source().equals(source)) {
        return i;
      }
    }
    return -1;
  }
}
