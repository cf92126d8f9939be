package io.gridcert.app.publish;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.text.Timestamps;
import io.gridcert.messaging.estimate.EstimateFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file's estimates in the order of sending. A file in time order is streamed. One that lists
 * device after device, as historians export them, is interleaved in memory; each device's own rows
 * keep their order.
 */
final class EstimateSendOrder implements AutoCloseable {
  private static final long TOLERANCE_MS = 2000;

  private record QueuedEstimate(long atMs, Estimate estimate) {}

  private final EstimateFile file;
  private final Deque<Estimate> ahead = new ArrayDeque<>();
  private boolean ended;

  EstimateSendOrder(Path path, Timestamps times, Consumer<InputException> onBadRow) {
    // A pipe can be read only once.
    boolean grouped = Files.isRegularFile(path) && isGroupedByDevice(path, times);
    file = EstimateFile.open(path, times, onBadRow);
    if (grouped) {
      interleave();
    }
  }

  /** Null after the last. */
  @Nullable Estimate next() {
    return ended ? ahead.poll() : file.next();
  }

  @Override
  public void close() {
    file.close();
  }

  private void interleave() {
    Map<String, Long> newestMs = new HashMap<>();
    List<QueuedEstimate> all = new ArrayList<>();
    for (Estimate estimate = file.next(); estimate != null; estimate = file.next()) {
      all.add(
          new QueuedEstimate(
              newestMs.merge(estimate.device(), estimate.timeMs(), Math::max), estimate));
    }
    all.sort(Comparator.comparingLong(QueuedEstimate::atMs));
    all.forEach(placed -> ahead.add(placed.estimate()));
    ended = true;
  }

  /** Whether some device's first row lies well before the row above it. */
  private static boolean isGroupedByDevice(Path path, Timestamps times) {
    Set<String> seen = new HashSet<>();
    long previousMs = Long.MIN_VALUE;
    try (EstimateFile scan = EstimateFile.open(path, times, badRow -> {})) {
      for (Estimate estimate = scan.next(); estimate != null; estimate = scan.next()) {
        if (seen.add(estimate.device()) && estimate.timeMs() + TOLERANCE_MS < previousMs) {
          return true;
        }
        previousMs = estimate.timeMs();
      }
    }
    return false;
  }
}
