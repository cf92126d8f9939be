package io.gridcert.dashboards.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.testing.Samples;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.dashboards.state.Board;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.OutageStudy;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AnswerMetricsTest {
  private static final Instant START = Instant.parse("2026-03-01T12:00:00Z");
  private static final Bundle BUNDLE = Samples.bundle(Samples.load("A"));

  private final Board board = new Board();

  @BeforeEach
  void hearOfEveryTrouble() {
    var mode = new Modes.Mode(0.8, -0.01, 0.05, 5, List.of());
    var outage =
        new OutageStudy.OutageFinding(
            "1-2/\"a\"", Modes.Finding.UNSTABLE, null, "It grows.", START, mode, null);
    var outages = new OutageStudy(3, 1, Map.of(Modes.Finding.UNSTABLE, 2), List.of(outage, outage));
    var measuredMode =
        new Oscillations.ModeMeasurement(0.8, 0.02, 0.01, List.of("A"), "ambient", START);
    Instant until = START.plusSeconds(3600);
    var now = new Moment(START, 0);
    board.use(BUNDLE);
    board.hear(SampleMessages.verdict(BUNDLE, GridState.UNKNOWN, START), now);
    board.hear(
        new Modes(
            START,
            Modes.State.KNOWN,
            null,
            "It grows.",
            null,
            0.03,
            List.of(mode),
            BUNDLE.hash(),
            until,
            false,
            Modes.Finding.UNSTABLE,
            null,
            null,
            0.1,
            1,
            List.of(),
            null,
            outages),
        now);
    board.hear(
        new Oscillations(
            START,
            until,
            Oscillations.MeasuredState.OSCILLATING,
            null,
            "It swings.",
            START,
            1,
            1,
            List.of(),
            null,
            List.of(SampleMessages.oscillation("growing", 40, START)),
            List.of(measuredMode)),
        now);
  }

  @Test
  void hasEverySeriesThatTheDashboardAsksFor() throws IOException {
    String dashboard = Files.readString(TestFiles.project("dashboards/grafana/answers.json"));
    String scrape = scrape(0);

    assertThat(Pattern.compile("gridcert_\\w+").matcher(dashboard).results())
        .hasSizeGreaterThan(15)
        .allSatisfy(name -> assertThat(scrape).containsPattern("(?m)^" + name.group() + "[ {]"));
    assertThat(scrape)
        .contains(
            "gridcert_as_built_state{state=\"UNSTABLE\"} 1",
            "gridcert_oscillation_amplitude_mw{rank=\"1\"} 40")
        .containsOnlyOnce("gridcert_outage_damping_ratio{outage=\"1-2/\\\"a\\\"\"} -0.01");
  }

  @Test
  void noFigureOutlivesTheJob() {
    assertThat(scrape(3600))
        .contains(
            "gridcert_as_built_state{state=\"UNKNOWN\"} 1",
            "gridcert_measured_state{state=\"UNKNOWN\"} 1",
            "gridcert_heard_from_job 0")
        .doesNotContainPattern("(?m)^gridcert_(oscillation|measured_mode|outage|answer_age)");
  }

  private String scrape(long ms) {
    var registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    registry
        .getPrometheusRegistry()
        .register(
            new StateMetrics(
                board, SampleMessages.currentBook(), () -> new Moment(START.plusMillis(ms), ms)));
    return registry.scrape();
  }
}
