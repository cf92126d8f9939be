package io.gridcert.grid.count;

import io.gridcert.core.api.Internal;

/** Hears how far a count has come, on the thread that asked for it. */
@Internal
@FunctionalInterface
public interface CountProgress {
  CountProgress NONE = (stage, done, total) -> {};

  /** {@code stage} is a few words, such as "finding modes". The total may grow within a stage. */
  void update(String stage, int done, int total);
}
