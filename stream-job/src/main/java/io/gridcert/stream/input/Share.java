package io.gridcert.stream.input;

import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/** The devices that Flink routes to one of several subtasks. */
public record Share(int subtask, int parallelism) {
  /** Savepoints depend on it, so it can never change. It divides evenly in many ways. */
  public static final int MAX_PARALLELISM = 360;

  public static final Share WHOLE = new Share(0, 1);

  public boolean contains(String device) {
    return KeyGroupRangeAssignment.assignKeyToParallelOperator(device, MAX_PARALLELISM, parallelism)
        == subtask;
  }
}
