package io.gridcert.stream.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.testing.Samples;
import io.gridcert.stream.testing.MonitorRig;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.junit.jupiter.api.Test;

class JobMetricsTest {
  private final Map<String, Gauge<?>> gauges = new HashMap<>();

  @Test
  void theGaugesFollowTheVerdictAndItsExpiry() {
    var rig = new MonitorRig(Samples.bundle(Samples.load("L")));
    rig.send("other", MonitorRig.load(0.5));
    rig.hold(3000, "L", MonitorRig.load(0.5));
    new JobMetrics(new RecordingMetricGroup("")).update(rig.verdict());

    Map<String, Object> values = new HashMap<>();
    gauges.forEach((name, gauge) -> values.put(name, gauge.getValue()));
    assertThat(values)
        .containsEntry("gridcert.estimates", (double) rig.verdict().pipeline().estimates())
        .containsEntry("gridcert.unknown-device.rejections", 1.0)
        .containsEntry("gridcert.INSIDE.devices", 1.0)
        .containsEntry("gridcert.lagMs", 0.0)
        // The rig's clock is long past, so its green verdict has expired.
        .containsEntry("gridcert.CERTIFIED.verdict", 0.0)
        .containsEntry("gridcert.UNKNOWN.verdict", 1.0);
  }

  private final class RecordingMetricGroup extends UnregisteredMetricsGroup {
    private final String scope;

    RecordingMetricGroup(String scope) {
      this.scope = scope;
    }

    @Override
    public MetricGroup addGroup(String name) {
      return new RecordingMetricGroup(scope + name + ".");
    }

    @Override
    public MetricGroup addGroup(String key, String value) {
      return addGroup(value);
    }

    @Override
    public <T, G extends Gauge<T>> G gauge(String name, G gauge) {
      gauges.put(scope + name, gauge);
      return gauge;
    }
  }
}
