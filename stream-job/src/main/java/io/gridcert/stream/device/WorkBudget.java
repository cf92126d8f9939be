package io.gridcert.stream.device;

/** Rations work that is costly and optional, so that it cannot hold up the estimates. */
final class WorkBudget {
  private final int perSecond;
  private long second;
  private int used;

  WorkBudget(int perSecond) {
    this.perSecond = perSecond;
  }

  boolean take(long nowMs) {
    if (nowMs / 1000 != second) {
      second = nowMs / 1000;
      used = 0;
    }
    return used++ < perSecond;
  }
}
