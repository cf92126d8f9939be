package io.gridcert.app.console;

import static io.gridcert.app.console.Web.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import io.gridcert.app.testing.FreePorts;
import io.gridcert.app.testing.GridcertProcess;
import io.gridcert.core.testing.TestFiles;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped Prometheus configuration, rules and Grafana queries, against the running demo. */
class PrometheusIT {
  private static final String TOKEN = "a-token-for-this-test";
  private static final Path RULES = TestFiles.project("dashboards/prometheus/rules.yml");

  /** These exist only at times. AnswerMetricsTest holds their names to the console's. */
  private static final Pattern RARE_SERIES =
      Pattern.compile("gridcert_(oscillation|measured_mode|outage)");

  private record Query(String expression, boolean showsTheState, boolean instant) {}

  @TempDir Path folder;

  private final Web console = new Web(FreePorts.next(), TOKEN);
  private final Web prometheus = new Web(FreePorts.next(), null);

  @Test
  void theRulesPassTheirUnitTests() throws Exception {
    assertThat(Tool.run("", "promtool", "check", "rules", RULES)).contains("SUCCESS");
    assertThat(Tool.run("", "promtool", "test", "rules", RULES.resolveSibling("rules-test.yml")))
        .contains("SUCCESS");
  }

  /** With no series Grafana has no name to show, so a tile's words must be its value's. */
  @Test
  void everyTileSaysItsStateOrNoDataInWords() throws IOException {
    for (String name : List.of("answers", "fleet", "device", "pipeline")) {
      Path file = TestFiles.project("dashboards/grafana/" + name + ".json");
      for (JsonNode panel : Web.JSON.readTree(file.toFile()).get("panels")) {
        if (panel.get("type").asText().equals("stat")) {
          assertThat(panel.at("/options/textMode").asText()).isEqualTo("value");
          assertThat(panel.at("/fieldConfig/defaults/noValue").asText()).isEqualTo("NO DATA");
          for (JsonNode state : panel.at("/fieldConfig/overrides")) {
            assertThat(state.findValuesAsText("text"))
                .containsExactly(state.at("/matcher/options").asText());
          }
        }
      }
    }
  }

  @Test
  void everyPanelHasDataWhileTheDemoRunsAndNoStateOutlivesIt() throws Exception {
    Stream.of("prometheus", "promtool", Alertmanager.TOOL).forEach(TestFiles::tool);
    Path token = Files.writeString(folder.resolve("token"), TOKEN + "\n");
    List<Query> queries = queries();
    try (var alertmanager = new Alertmanager(folder);
        var demo =
            GridcertProcess.start(
                folder,
                "demo",
                "--kafka-port=0",
                "--port",
                console.port(),
                "--token-file",
                token,
                "--alertmanager",
                alertmanager.web().address());
        var server = startPrometheus(token, alertmanager)) {
      demo.awaitErr("Running");
      for (Query query : queries) {
        boolean rare = RARE_SERIES.matcher(query.expression()).find();
        eventually(
            () ->
                assertThat(answer(query))
                    .as(query.expression())
                    .isInstanceOf(ArrayNode.class)
                    .hasSizeGreaterThanOrEqualTo(rare ? 0 : 1));
      }
      String metrics = console.text("metrics");
      Tool.run(metrics, "promtool", "check", "metrics");
      assertThat(metrics.lines()).allMatch(line -> line.matches("(# (HELP|TYPE) )?gridcert_.*"));
      assertThat(metrics).contains(namesIn(Files.readString(RULES)));
      eventually(
          () ->
              assertThat(alertmanager.notified("GridcertConsoleDown", "firing").size())
                  .isEqualTo(alertmanager.notified("GridcertConsoleDown", "resolved").size()));
      int falseStarts = alertmanager.notified("GridcertConsoleDown", "firing").size();

      long ranAtSeconds = System.currentTimeMillis() / 1000;
      demo.kill();

      for (Query query : queries.stream().filter(Query::showsTheState).toList()) {
        assertThat(query.instant()).as(query.expression()).isTrue();
        assertThat(query.expression()).contains("time() - timestamp(");
        eventually(() -> assertThat(answer(query)).as(query.expression()).isEmpty());
      }
      // As after a zoom. The data of that time is there, and only the tiles hold it back.
      assertThat(answer(new Query("gridcert_grid_state", true, true), ranAtSeconds)).isNotEmpty();
      for (Query query : queries.stream().filter(Query::showsTheState).toList()) {
        eventually(() -> assertThat(answer(query, ranAtSeconds)).as(query.expression()).isEmpty());
      }
      eventually(
          () ->
              assertThat(alertmanager.notified("GridcertConsoleDown", "firing"))
                  .hasSizeGreaterThan(falseStarts));
      assertThat(demo.out() + demo.err()).doesNotContain(TOKEN);
    }
  }

  /**
   * On the shipped file, with its host names moved to loopback. The demo has no separate ingest.
   */
  private Tool startPrometheus(Path token, Alertmanager alertmanager) throws IOException {
    String config =
        Files.readString(TestFiles.project("docker/prometheus.yml"))
            .replace("../dashboards/prometheus/rules.yml", RULES.toString())
            .replace("/secrets/token", token.toString())
            .replace("alertmanager:9093", "127.0.0.1:" + alertmanager.web().port())
            .replace("console:8080", "127.0.0.1:" + console.port())
            .replace("[\"ingest:8082\"]", "[]");
    assertThat(config).doesNotContainPattern("targets: \\[\"(?!127\\.0\\.0\\.1:)");
    return new Tool(
        folder,
        "prometheus",
        "--config.file=" + Files.writeString(folder.resolve("prometheus.yml"), config),
        "--storage.tsdb.path=" + folder.resolve("prometheus"),
        "--web.listen-address=127.0.0.1:" + prometheus.port());
  }

  private JsonNode answer(Query query) throws Exception {
    return answer(query, System.currentTimeMillis() / 1000);
  }

  private JsonNode answer(Query query, long now) throws Exception {
    String kind =
        query.instant()
            ? "query?time=%d&".formatted(now)
            : "query_range?step=1&start=%d&end=%d&".formatted(now - 60, now);
    return prometheus
        .json("api/v1/" + kind + "query=" + URLEncoder.encode(query.expression(), UTF_8))
        .at("/data/result");
  }

  private static List<Query> queries() throws IOException {
    List<Query> queries = new ArrayList<>();
    try (Stream<Path> files = Files.list(TestFiles.project("dashboards/grafana"))) {
      for (Path file : files.toList()) {
        JsonNode dashboard = Web.JSON.readTree(file.toFile());
        for (JsonNode panel : dashboard.get("panels")) {
          assertThat(panel.get("targets")).isNotEmpty();
          boolean showsTheState = !panel.get("type").asText().equals("timeseries");
          for (JsonNode target : panel.get("targets")) {
            queries.add(
                new Query(
                    target.get("expr").asText().replace("$device", "SG2"),
                    showsTheState,
                    target.get("instant").asBoolean()));
          }
        }
        for (String name : namesIn(dashboard.get("templating").toString())) {
          queries.add(new Query(name, false, true));
        }
      }
    }
    assertThat(queries).hasSizeGreaterThan(30);
    return queries;
  }

  private static List<String> namesIn(String text) {
    return Pattern.compile("gridcert_\\w+")
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .toList();
  }
}
