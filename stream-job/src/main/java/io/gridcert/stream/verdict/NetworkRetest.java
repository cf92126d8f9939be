package io.gridcert.stream.verdict;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.GridFacts;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Tells the verdict how the network's conditions stand now. It never blocks. */
@Internal
@FunctionalInterface
public interface NetworkRetest {
  /** For a job that cannot test: only the dispatch point's devices are vouched for. */
  NetworkRetest NONE =
      (hash, switched) -> switched.isEmpty() ? Optional.empty() : Optional.of(untested());

  /**
   * The bundle's facts with their conditions as they stand, or empty if those in the bundle do. A
   * test that has not ended is UNTESTED.
   *
   * @param switched the devices that are off but were dispatched, or run but were not
   */
  Optional<GridFacts> facts(String bundleHash, Set<String> switched);

  /** Whether a snapshot's network is in force, which is tested even where no margin is booked. */
  default boolean isOnSnapshot(String bundleHash) {
    return false;
  }

  /** Facts that allow no green, for when the bundle's own are not at hand. */
  static GridFacts untested() {
    GridFacts bare = GridFacts.withoutNetwork("", 100, 60);
    return bare.with(List.of(pending()), List.of(), null);
  }

  static GridFacts.Condition pending() {
    return new GridFacts.Condition(
        "margin",
        GridFacts.Outcome.UNTESTED,
        "The network's conditions are being tested again, since the grid has changed.");
  }
}
