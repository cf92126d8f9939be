package io.gridcert.stream.device;

/** Whether a device's data is lost, by the wall clock. After a start it is undecided. */
final class DataPresence {
  /** What the grid's task is to be told. */
  enum PresenceChange {
    NONE,
    LOST,
    BACK
  }

  private static final long NEVER = Long.MIN_VALUE;

  private final long startMs;
  private long usableSinceMs = NEVER;
  private long usableUntilMs = NEVER;
  private PresenceChange told = PresenceChange.NONE;

  DataPresence(long startMs) {
    this.startMs = startMs;
  }

  void usable(long nowMs, long freshUntilMs) {
    if (freshUntilMs >= nowMs) {
      if (nowMs > usableUntilMs) {
        usableSinceMs = nowMs;
      }
      usableUntilMs = Math.max(usableUntilMs, freshUntilMs);
    }
  }

  /** When the data counts as lost. A device is given its staleAfter from the start, too. */
  long lostFromMs(long staleAfterMs) {
    return Math.max(usableUntilMs, startMs + staleAfterMs);
  }

  PresenceChange check(long nowMs, long staleAfterMs, long offDelayMs) {
    PresenceChange now = told;
    if (nowMs > lostFromMs(staleAfterMs)) {
      now = PresenceChange.LOST;
    } else if (nowMs <= usableUntilMs && nowMs - usableSinceMs >= offDelayMs) {
      now = PresenceChange.BACK;
    }
    PresenceChange news = now == told ? PresenceChange.NONE : now;
    told = now;
    return news;
  }
}
