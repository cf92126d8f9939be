package io.gridcert.dashboards.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.testing.Samples;
import io.gridcert.dashboards.state.Board;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.messaging.message.GridState;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class StateMetricsTest {
  private static final String NAME = "a\"b\\c\nd";
  private static final String LABEL = "device=\"a\\\"b\\\\c\\nd\"";
  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");

  @Test
  void freshValuesAreServedWithNamesAsText() {
    assertThat(scrapeAfter(1000))
        .contains(
            "gridcert_grid_certified 1.0",
            "gridcert_device_state{" + LABEL + ",state=\"INSIDE\"} 1.0",
            "gridcert_device_headroom_ratio{" + LABEL + "} 0.3",
            "gridcert_mode_damping_ratio{rank=\"1\"} 0.02",
            "gridcert_job_rejections_total{reason=\"not-json\"} 2.0")
        .allMatch(line -> line.startsWith("gridcert_"));
  }

  @Test
  void staleValuesVanish() {
    assertThat(scrapeAfter(4000))
        .contains(
            "gridcert_grid_certified 0.0",
            "gridcert_grid_state{state=\"UNKNOWN\"} 1.0",
            "gridcert_device_state{" + LABEL + ",state=\"UNKNOWN\"} 1.0",
            "gridcert_mode_known 0.0")
        .noneMatch(line -> line.matches(".*(headroom|damping|gridcert_job_).*"));
  }

  private static List<String> scrapeAfter(long ms) {
    Bundle bundle = Samples.bundle(Samples.load(NAME));
    var board = new Board();
    var heard = new Moment(NOON, 0);
    board.use(bundle);
    board.hear(SampleMessages.status(bundle, NAME, DeviceState.INSIDE, 0.3, NOON), heard);
    board.hear(SampleMessages.verdict(bundle, GridState.CERTIFIED, NOON), heard);
    board.hear(SampleMessages.modes(bundle, NOON, NOON.plusSeconds(60)), heard);
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    registry
        .getPrometheusRegistry()
        .register(
            new StateMetrics(
                board, SampleMessages.currentBook(), () -> new Moment(NOON.plusMillis(ms), ms)));
    return registry.scrape().lines().filter(line -> !line.startsWith("#")).toList();
  }
}
