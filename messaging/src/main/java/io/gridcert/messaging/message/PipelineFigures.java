package io.gridcert.messaging.message;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How the job itself is doing. Counts start again from zero when the job restarts. Times cover the
 * last second or so, and are null if no estimate arrived in it.
 *
 * @param estimates how many were judged
 * @param ignored how many were late or repeated
 * @param rejections how many records were rejected, by reason
 * @param latencyP50Ms from an estimate's own time to its judgement, as is latencyP99Ms
 * @param lagMs the longest time from a record's Kafka timestamp to its judgement
 * @param alertsHeldMs how long the oldest alert has waited in a transaction; null if none waits
 */
public record PipelineFigures(
    long estimates,
    long ignored,
    Map<String, Long> rejections,
    @Nullable Long latencyP50Ms,
    @Nullable Long latencyP99Ms,
    @Nullable Long lagMs,
    @Nullable Long alertsHeldMs) {

  public static final PipelineFigures NONE = new PipelineFigures(0, 0, Map.of(), null, null, null);

  public PipelineFigures {
    rejections = Collections.unmodifiableMap(new TreeMap<>(rejections));
  }

  /** With no alert held. */
  public PipelineFigures(
      long estimates,
      long ignored,
      Map<String, Long> rejections,
      @Nullable Long latencyP50Ms,
      @Nullable Long latencyP99Ms,
      @Nullable Long lagMs) {
    this(estimates, ignored, rejections, latencyP50Ms, latencyP99Ms, lagMs, null);
  }
}
