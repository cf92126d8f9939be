package io.gridcert.stream.job;

import io.gridcert.core.api.Internal;
import java.io.Serializable;
import org.apache.flink.api.common.functions.RuntimeContext;

/** Ends a run of the job that can no longer trust what it knows of its topics. */
@Internal
@FunctionalInterface
public interface TopicGuard extends Serializable {
  TopicGuard NONE = context -> () -> {};

  /** A check for a task that opens now. It never blocks, and throws once the run must end. */
  Runnable open(RuntimeContext context);
}
