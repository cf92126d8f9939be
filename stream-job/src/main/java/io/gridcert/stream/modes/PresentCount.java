package io.gridcert.stream.modes;

import io.gridcert.core.bundle.BundleJson;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.modes.Outlook.Cause;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.modes.PointCount.CountOutcome;
import io.gridcert.stream.modes.PointCount.CountedPoint;
import io.gridcert.stream.modes.PointCount.UncountedPoint;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the present point counted, and never waits for it. One count runs at a time, always of the
 * newest point, so nothing can queue up.
 */
final class PresentCount {
  private static final long PERIOD_MS = 1000;
  private static final long LEAST_LIFETIME_MS = 30_000;
  private static final long MOST_REST_MS = 10_000;

  /** The worker rests this many times as long as it worked, so a large grid cannot hog a core. */
  private static final int REST = 3;

  /** A moving point's outages are counted again this often, where the tasks keep up. */
  private static final long ORDER_PERIOD_MS = 30_000;

  /** The numbers go on through a change of bundle. */
  private static final AtomicLong EPOCHS = new AtomicLong();

  private final PointCount count;
  private final ModeSettings settings;
  private final double level;
  private final Executor worker;
  private final CountOutlet out;

  private @Nullable RunningCount running;
  private @Nullable DatedOutcome latest;
  private boolean cancelledLast;
  private long restMs;
  private long endedAtMs;
  private @Nullable Epoch epoch;
  private long orderedAtMs;
  private @Nullable LiveGrid orderedOn;
  private boolean orderedAdvice;

  /** An outcome, with its point and its end. */
  record DatedOutcome(CountOutcome outcome, LivePoint point, long expiresAtMs) {}

  /** The point from which an epoch began, and the outages that were chosen there. */
  record Epoch(long number, LivePoint anchor, List<String> outages) {}

  private record RunningCount(BackgroundJob<CountOutcome> job, LivePoint point, long startedAtMs) {}

  PresentCount(ModeSettings settings, double level, Executor worker, CountOutlet out) {
    this.count = new PointCount(settings, level);
    this.settings = settings;
    this.level = level;
    this.worker = worker;
    this.out = out;
  }

  /** The newest outcome that has not expired. Its point may be far from this one. */
  @Nullable DatedOutcome at(LivePoint point, long nowMs) {
    if (running != null && running.job().hasEnded()) {
      collect(running, nowMs);
      running = null;
    }
    if (running == null && isDue(point, nowMs)) {
      start(point, nowMs);
    } else if (running != null && !cancelledLast && point.isFarFrom(running.point())) {
      // Never two in a row, or a grid that keeps moving would have no finding at all.
      running.job().cancel();
    }
    return latest != null
            && nowMs <= latest.expiresAtMs()
            && (latest.point().isStill() || nowMs >= latest.point().timeMs())
        ? latest
        : null;
  }

  /** Null until a point has been counted. */
  @Nullable Epoch epoch() {
    return epoch;
  }

  void close() {
    if (running != null) {
      running.job().cancel();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isDue(LivePoint point, long nowMs) {
    if (latest == null
        || cancelledLast
        || point.grid() != latest.point().grid()
        || point.isFarFrom(latest.point())) {
      return true;
    }
    long restedMs = Math.abs(nowMs - endedAtMs);
    if (point.isStill() && latest.point().isStill()) {
      return latest.outcome() instanceof UncountedPoint && restedMs >= LEAST_LIFETIME_MS;
    }
    return restedMs >= restMs;
  }

  private void start(LivePoint point, long nowMs) {
    AsBuiltFinding before =
        latest != null && latest.outcome() instanceof CountedPoint counted
            ? counted.finding()
            : null;
    boolean newEpoch = epoch == null || point.isFarFrom(epoch.anchor());
    running =
        new RunningCount(
            new BackgroundJob<>(worker, () -> count.of(point, before, newEpoch)), point, nowMs);
  }

  private void collect(RunningCount ended, long nowMs) {
    cancelledLast = ended.job().isCancelled();
    if (cancelledLast) {
      return;
    }
    long workMs = Math.abs(nowMs - ended.startedAtMs());
    endedAtMs = nowMs;
    restMs = Math.max(PERIOD_MS - workMs, Math.min(MOST_REST_MS, REST * workMs));
    CountOutcome outcome =
        ended
            .job()
            .result(
                why ->
                    new UncountedPoint(
                        Obstacle.of(Cause.NOT_COMPUTED, "No modes: " + why + "."), false));
    latest = new DatedOutcome(outcome, ended.point(), expiry(ended.point(), workMs));
    if (outcome instanceof CountedPoint counted && counted.finding().counted()) {
      order(counted, ended.point(), nowMs);
    }
  }

  /** A finding must last until the next one is ready, and no snapshot outlives its limit. */
  private long expiry(LivePoint point, long workMs) {
    LiveGrid.SnapshotInUse snapshot = point.grid().snapshot;
    long limitMs =
        (snapshot == null ? point.timeMs() : snapshot.timeMs()) + settings.snapshotMaxAgeMs();
    return point.isStill()
        ? limitMs
        : Math.min(limitMs, point.timeMs() + Math.max(LEAST_LIFETIME_MS, 3 * workMs + restMs));
  }

  @SuppressWarnings("ReferenceEquality")
  private void order(CountedPoint counted, LivePoint point, long nowMs) {
    List<String> chosen = counted.outages();
    boolean advise = counted.finding().weakModes().isEmpty();
    if (chosen != null) {
      epoch = new Epoch(EPOCHS.incrementAndGet(), point, chosen);
    } else if (point.grid() == orderedOn
        && advise == orderedAdvice
        && Math.abs(nowMs - orderedAtMs) < ORDER_PERIOD_MS) {
      return;
    }
    Epoch current = Objects.requireNonNull(epoch);
    orderedOn = point.grid();
    orderedAtMs = nowMs;
    orderedAdvice = advise;
    if (!current.outages().isEmpty()) {
      out.forward(
          new CountRecord.OutageOrder(
              current.number(),
              point.grid().encoded,
              BundleJson.encode(new OutageCount.PointToCount(point.inOrder())),
              point.timeMs(),
              current.outages(),
              level,
              advise));
    }
  }
}
