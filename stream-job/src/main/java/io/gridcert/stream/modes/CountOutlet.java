package io.gridcert.stream.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.core.judge.Estimate;
import io.gridcert.stream.signal.Signal;

/** Where the tasks of the count put their results. */
@Internal
public interface CountOutlet {
  /** For the next task of the count. */
  void forward(CountRecord record);

  /** For the verdict and the alarms. */
  void signal(Signal signal);

  /** A snapshot's word on a device, for the estimates topic. */
  default void estimate(Estimate estimate) {}
}
