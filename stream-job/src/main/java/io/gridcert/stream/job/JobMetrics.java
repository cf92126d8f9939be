package io.gridcert.stream.job;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Verdict;
import java.time.Instant;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/** Shows the latest verdict's figures as Flink metrics, for a cluster's own reporters. */
final class JobMetrics {
  private final MetricGroup group;
  private final Set<String> reasons = new HashSet<>();
  private volatile @Nullable Verdict latest;

  JobMetrics(MetricGroup operator) {
    group = operator.addGroup("gridcert");
    gauge(group, "estimates", verdict -> verdict.pipeline().estimates());
    gauge(group, "ignored", verdict -> verdict.pipeline().ignored());
    gauge(group, "latencyP50Ms", verdict -> orNaN(verdict.pipeline().latencyP50Ms()));
    gauge(group, "latencyP99Ms", verdict -> orNaN(verdict.pipeline().latencyP99Ms()));
    gauge(group, "lagMs", verdict -> orNaN(verdict.pipeline().lagMs()));
    gauge(group, "alertsHeldMs", verdict -> orNaN(verdict.pipeline().alertsHeldMs()));
    for (DeviceState state : DeviceState.values()) {
      MetricGroup labelled = group.addGroup("deviceState", state.name());
      gauge(labelled, "devices", verdict -> verdict.counts().getOrDefault(state, 0));
    }
    for (GridState state : GridState.values()) {
      // A reporter may ask while the task is stalled, so the verdict's age counts here too.
      MetricGroup labelled = group.addGroup("gridState", state.name());
      gauge(labelled, "verdict", verdict -> verdict.stateAt(Instant.now()) == state ? 1 : 0);
    }
  }

  void update(Verdict verdict) {
    latest = verdict;
    for (String reason : verdict.pipeline().rejections().keySet()) {
      if (reasons.add(reason)) {
        gauge(
            group.addGroup("reason", reason),
            "rejections",
            now -> now.pipeline().rejections().getOrDefault(reason, 0L));
      }
    }
  }

  private void gauge(MetricGroup in, String name, ToDoubleFunction<Verdict> figure) {
    Gauge<Double> gauge =
        () -> {
          Verdict verdict = latest;
          return verdict == null ? Double.NaN : figure.applyAsDouble(verdict);
        };
    in.gauge(name, gauge);
  }

  private static double orNaN(@Nullable Long value) {
    return Objects.<Number>requireNonNullElse(value, Double.NaN).doubleValue();
  }
}
