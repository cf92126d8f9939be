package io.gridcert.benchmarks.pipeline;

/** Ties estimates' times to the monotonic clock, so that delays are finer than a millisecond. */
record LatencyClock(long startMs, long startNs) {
  static LatencyClock fromNow() {
    return new LatencyClock(System.currentTimeMillis(), System.nanoTime());
  }

  /** How long ago an estimate with this time was due. */
  long sinceNs(long timeMs) {
    return System.nanoTime() - startNs - (timeMs - startMs) * 1_000_000;
  }
}
