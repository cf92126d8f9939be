package io.gridcert.ingest.estimator;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate.Quality;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Finds the faults that show only across samples: frozen values, and too many bad ones. */
final class BadDataDetector {
  private static final int FEWEST_FROZEN = 3;
  private static final int MOST_REMEMBERED = 10_000;

  private final Profile profile;
  private final ArrayDeque<Long> refusedAt = new ArrayDeque<>();
  private @Nullable OperatingPoint repeated;
  private long repeatedSince;
  private long repeats;
  private long refusedInARow;

  BadDataDetector(Profile profile) {
    this.profile = profile;
  }

  void clear() {
    refusedAt.clear();
  }

  Quality check(Sample sample) {
    long now = sample.timeMicros();
    long window = profile.tuning().windowMicros();
    if (!sample.point().equals(repeated)) {
      repeated = sample.point();
      repeatedSince = now;
      repeats = 0;
    }
    boolean frozen =
        ++repeats >= FEWEST_FROZEN
            && Math.abs(now - repeatedSince) >= window
            && profile.frozenTest();
    Quality quality = frozen ? Quality.BAD : sample.quality();
    forgetBefore(now - window);
    refusedInARow = quality == Quality.GOOD ? 0 : refusedInARow + 1;
    if (quality != Quality.GOOD) {
      refusedAt.addLast(now);
    }
    return quality;
  }

  /** Counts a sample that has no place in time among the refused, at the latest time known. */
  void misplaced(long latestMicros) {
    forgetBefore(latestMicros - profile.tuning().windowMicros());
    refusedAt.addLast(latestMicros);
  }

  /** Counts a measurement that could not be read as a refused sample. */
  void unreadable(long latestMicros) {
    misplaced(latestMicros);
    refusedInARow++;
  }

  /** Whether the last sample was refused, and the one before it too. */
  boolean isFailing() {
    return refusedInARow > 1;
  }

  /** Whether more than one sample in five of the window was refused. */
  boolean isPatchy(int goodSamples) {
    return refusedAt.size() > 1 && 4 * refusedAt.size() > goodSamples;
  }

  private void forgetBefore(long micros) {
    while (!refusedAt.isEmpty()
        && (refusedAt.getFirst() < micros || refusedAt.size() > MOST_REMEMBERED)) {
      refusedAt.removeFirst();
    }
  }
}
