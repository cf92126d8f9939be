package io.gridcert.dashboards.state;

import io.gridcert.core.api.Internal;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The least damping of the last day, modelled and measured. Thread-safe. */
@Internal
public final class DampingTrend {
  private static final int STEP_SECONDS = 5;
  private static final int KEPT_SECONDS = 24 * 3600;
  private static final int MOST_POINTS = 720;

  /**
   * Damping ratios at one time, each null if it was not known.
   *
   * @param modelledAbove where the count found no mode to list, the level that all were above
   */
  public record DampingPoint(
      long second,
      @Nullable Float modelled,
      @Nullable Float modelledAbove,
      @Nullable Float measured,
      @Nullable Float measuredError) {

    /** The worse of each, so that thinning hides no dip. */
    private DampingPoint worse(DampingPoint other) {
      DampingPoint lower = isLower(other.measured, measured) ? other : this;
      return new DampingPoint(
          second,
          isLower(other.modelled, modelled) ? other.modelled : modelled,
          isLower(other.modelledAbove, modelledAbove) ? other.modelledAbove : modelledAbove,
          lower.measured,
          lower.measuredError);
    }

    private static boolean isLower(@Nullable Float value, @Nullable Float than) {
      return value != null && (than == null || value < than);
    }
  }

  private final Deque<DampingPoint> points = new ArrayDeque<>();

  public synchronized void record(Snapshot snapshot) {
    long second = snapshot.time().getEpochSecond() / STEP_SECONDS * STEP_SECONDS;
    DampingPoint point = pointOf(second, snapshot.modes(), snapshot.answers().oscillations());
    while (!points.isEmpty() && points.getLast().second() >= second) {
      DampingPoint last = points.removeLast();
      point = last.second() == second ? point.worse(last) : point;
    }
    points.addLast(point);
    while (points.getFirst().second() < second - KEPT_SECONDS) {
      points.removeFirst();
    }
  }

  /** At even steps between these epoch seconds, oldest first, thinned to fit a chart. */
  public synchronized List<DampingPoint> between(long fromSecond, long toSecond) {
    if (points.isEmpty()) {
      return List.of();
    }
    long first = Math.max(fromSecond, points.getFirst().second());
    long last = Math.min(toSecond, points.getLast().second());
    long step = STEP_SECONDS * (1 + Math.max(0, last - first) / STEP_SECONDS / MOST_POINTS);
    Map<Long, DampingPoint> thinned = new TreeMap<>();
    for (long second = first / step * step; second <= last; second += step) {
      thinned.put(second, new DampingPoint(second, null, null, null, null));
    }
    for (DampingPoint point : points) {
      thinned.computeIfPresent(point.second() / step * step, (second, held) -> held.worse(point));
    }
    return new ArrayList<>(thinned.values());
  }

  private static DampingPoint pointOf(
      long second, @Nullable Modes modes, @Nullable Oscillations oscillations) {
    Float modelled = null;
    Float above = null;
    if (modes != null && modes.state() == Modes.State.KNOWN) {
      if (!modes.modes().isEmpty()) {
        modelled = (float) modes.modes().get(0).damping();
      } else if (modes.listedBelow() != null) {
        above = modes.listedBelow().floatValue();
      }
    }
    Oscillations.ModeMeasurement least =
        oscillations == null
            ? null
            : oscillations.modes().stream()
                .min(Comparator.comparingDouble(Oscillations.ModeMeasurement::damping))
                .orElse(null);
    return least == null
        ? new DampingPoint(second, modelled, above, null, null)
        : new DampingPoint(
            second, modelled, above, (float) least.damping(), (float) least.dampingError());
  }
}
