package io.gridcert.stream.job;

import io.gridcert.core.failure.ServiceException;
import io.gridcert.messaging.message.Alert;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The alerts that wait in a transaction for a checkpoint. Kafka aborts a transaction that waits too
 * long, and tells nobody, while the ledger takes its alerts as published.
 */
final class HeldAlerts {
  private static final long NO_CHECKPOINT = Long.MAX_VALUE;

  /** The checkpoint is the first one that was taken after the alert. */
  private record HeldAlert(Alert alert, long sinceMs, long checkpointId) {}

  private final @Nullable Duration limit;
  private final List<HeldAlert> held = new ArrayList<>();

  /** With no limit, there are no transactions, and nothing is held. */
  HeldAlerts(@Nullable Duration limit) {
    this.limit = limit;
  }

  void add(Alert alert, long nowMs) {
    if (limit != null) {
      held.add(new HeldAlert(alert, nowMs, NO_CHECKPOINT));
    }
  }

  /** All that this checkpoint may yet fail to commit, oldest first. */
  List<Alert> checkpoint(long id) {
    held.replaceAll(
        each -> new HeldAlert(each.alert(), each.sinceMs(), Math.min(id, each.checkpointId())));
    return held.stream().map(HeldAlert::alert).toList();
  }

  void committed(long checkpointId) {
    held.removeIf(each -> each.checkpointId() <= checkpointId);
  }

  /** How long the oldest has waited; null if none waits. */
  @Nullable Long waitedMs(long nowMs) {
    return held.isEmpty() ? null : Math.max(0, nowMs - held.get(0).sinceMs());
  }

  /** Fails the job while the transaction still stands. The restart sends its alerts again. */
  void requireInTime(long nowMs) {
    Long waitedMs = waitedMs(nowMs);
    if (limit != null && waitedMs != null && waitedMs > limit.toMillis()) {
      throw new ServiceException(
          "alerts have waited %d s for a checkpoint, and their transaction would time out; check the checkpoint storage"
              .formatted(waitedMs / 1000));
    }
  }
}
