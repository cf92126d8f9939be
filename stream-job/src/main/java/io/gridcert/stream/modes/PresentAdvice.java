package io.gridcert.stream.modes;

import io.gridcert.grid.asbuilt.RedispatchSearch;
import io.gridcert.messaging.message.RedispatchAdvice;
import io.gridcert.stream.modes.PointCount.CountedPoint;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Keeps advice for a weak point up to date. A search takes many counts, so it runs beside the count
 * of the present point, and never in its way.
 */
final class PresentAdvice {
  private static final long RENEW_AFTER_MS = 60_000;
  private static final int REST = 3;

  private final double level;
  private final Executor worker;
  private @Nullable BackgroundJob<Optional<RedispatchAdvice>> running;
  private @Nullable LivePoint searched;
  private @Nullable RedispatchAdvice advice;
  private @Nullable LivePoint advised;
  private long startedAtMs;
  private long renewAfterMs;

  PresentAdvice(double level, Executor worker) {
    this.level = level;
    this.worker = worker;
  }

  /** Null if no mode is weak, and until the search for a point near this one has ended. */
  @SuppressWarnings("ReferenceEquality")
  @Nullable RedispatchAdvice of(CountedPoint counted, LivePoint point, long nowMs) {
    if (running != null && running.hasEnded()) {
      if (!running.isCancelled()) {
        advice = running.result(why -> Optional.empty()).orElse(null);
        advised = searched;
      }
      renewAfterMs = Math.max(RENEW_AFTER_MS, (1 + REST) * (nowMs - startedAtMs));
      running = null;
    }
    if (counted.finding().weakModes().isEmpty()) {
      close();
      advised = null;
      return null;
    }
    boolean stands = advised != null && !point.isFarFrom(advised);
    if (running == null) {
      if (advised == null
          || !stands
          || point.grid() != advised.grid()
          || (!point.isStill() && Math.abs(nowMs - startedAtMs) >= renewAfterMs)) {
        searched = point;
        startedAtMs = nowMs;
        running = new BackgroundJob<>(worker, () -> search(counted, point));
      }
    } else if (point.isFarFrom(Objects.requireNonNull(searched))) {
      running.cancel();
    }
    return stands ? advice : null;
  }

  void close() {
    if (running != null) {
      running.cancel();
    }
  }

  private Optional<RedispatchAdvice> search(CountedPoint counted, LivePoint point) {
    return RedispatchSearch.advise(
            counted.state(),
            null,
            counted.finding(),
            point.grid().limits,
            PointCount.advising(level))
        .map(found -> Findings.advice(found, Instant.ofEpochMilli(point.timeMs())));
  }
}
