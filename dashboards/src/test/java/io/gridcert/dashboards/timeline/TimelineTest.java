package io.gridcert.dashboards.timeline;

import static io.gridcert.dashboards.timeline.AnswerKind.CERTIFICATE;
import static io.gridcert.messaging.message.GridState.CERTIFIED;
import static io.gridcert.messaging.message.GridState.NOT_CERTIFIED;
import static io.gridcert.messaging.message.GridState.UNKNOWN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.dashboards.state.Snapshot;
import io.gridcert.dashboards.state.Trends;
import io.gridcert.messaging.message.GridState;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  /** As a compacted topic holds it. */
  private final Map<String, byte[]> topic = new LinkedHashMap<>();

  @Test
  void aKilledConsoleLosesOnlyItsLastSecondsAndTheGapIsNeverCertified() {
    var first = new RecordingConsole();
    first.shows(0, 100, CERTIFIED, "");
    first.shows(100, 110, NOT_CERTIFIED, "A is OUTSIDE.");
    first.shows(110, 150, CERTIFIED, "");
    var second = new RecordingConsole();
    second.shows(200, 301, CERTIFIED, "");
    second.recorder.save();

    assertThat(stretches(readBack(), 300))
        .containsExactly(
            "CERTIFIED 0",
            "NOT_CERTIFIED 100",
            "CERTIFIED 110",
            "NOT_RECORDED 141",
            "CERTIFIED 200");
  }

  @Test
  void claimsNothingOfASuspend() {
    var console = new RecordingConsole();
    console.shows(0, 11, CERTIFIED, "");
    console.shows(60, 71, CERTIFIED, "");
    console.recorder.save();

    assertThat(stretches(readBack(), 70))
        .containsExactly("CERTIFIED 0", "NOT_RECORDED 10", "CERTIFIED 60");
  }

  @Test
  void ofTwoConsolesTheWorseCountsUnlessItHeardNothing() {
    var timeline = new Timeline(false);
    timeline.accept(span("a", "CERTIFIED", 0, 100, true, false));
    timeline.accept(span("b", "UNKNOWN", 10, 20, false, false));
    timeline.accept(span("b", "NOT_CERTIFIED", 50, 60, true, false));

    assertThat(stretches(timeline, 100))
        .containsExactly("CERTIFIED 0", "NOT_CERTIFIED 50", "CERTIFIED 60");
  }

  @Test
  void aSimulatedGreenIsNoPartOfARealGridsRecord() {
    var real = new Timeline(false);
    var rehearsal = new Timeline(true);
    for (Timeline timeline : List.of(real, rehearsal)) {
      timeline.accept(span("a", "CERTIFIED", 0, 50, true, true));
      timeline.accept(span("unaware", "CERTIFIED", 20, 50, true, false));
    }

    assertThat(stretches(real, 50)).containsExactly("SIMULATED 0");
    assertThat(TimelineCsv.of(real, troubleUntil(50)))
        .contains("SIMULATED")
        .doesNotContain("CERTIFIED");
    assertThat(stretches(rehearsal, 50)).containsExactly("CERTIFIED 0");
  }

  @Test
  void aReasonWhoseFiguresChangeIsOneCauseAndAnotherDeviceIsAnother() {
    var console = new RecordingConsole();
    console.shows(0, 300, UNKNOWN, second -> "G1 has been silent for %d s.".formatted(second));
    console.shows(300, 401, UNKNOWN, "G2 has been silent for 5 s.");
    console.recorder.save();

    TimelineSummary summary = TimelineSummary.of(readBack(), troubleUntil(400));

    assertThat(summary.episodeCount()).isEqualTo(1);
    assertThat(summary.causes())
        .extracting(cause -> cause.ms() + " " + cause.reason())
        .containsExactly(
            "300000 G1 has been silent for 0 s.", "100000 G2 has been silent for 5 s.");
  }

  @Test
  void devicesThatAreUnsteadyInTurnAreOneCause() {
    var console = new RecordingConsole();
    console.shows(0, 101, UNKNOWN, second -> "G%d is TRANSIENT: it moves.".formatted(second));
    console.recorder.save();

    assertThat(TimelineSummary.of(readBack(), troubleUntil(100)).causes())
        .extracting(TimelineSummary.Cause::reason)
        .containsExactly("Various devices are TRANSIENT: it moves.");
  }

  @Test
  void oneBadSecondShowsInFourHundredDays() {
    var timeline = new Timeline(false);
    long day = Duration.ofDays(1).toSeconds();
    for (int i = 0; i < 410; i++) {
      timeline.accept(span("a", "CERTIFIED", i * day, (i + 1) * day, true, false));
    }
    timeline.accept(span("b", "NOT_CERTIFIED", 11 * day + 5, 11 * day + 6, true, false));

    TimelineQuery all = troubleUntil(999 * day).within(timeline, START.plusSeconds(410 * day));
    TimelineSummary.AnswerHistory history = TimelineSummary.of(timeline, all).answers().get(0);

    assertThat(history.shares())
        .containsExactly(
            new TimelineSummary.Share("CERTIFIED", Duration.ofDays(400).toMillis() - 1000, 2),
            new TimelineSummary.Share("NOT_CERTIFIED", 1000, 1));
    assertThat(history.bands())
        .extracting(TimelineSummary.Band::state)
        .containsExactly("CERTIFIED", "NOT_CERTIFIED", "CERTIFIED");
  }

  @Test
  void exportsAReasonAsTextAndCountsADamagedEntry() {
    var console = new RecordingConsole();
    console.shows(0, 11, NOT_CERTIFIED, "=cmd(), \"x\" is OUTSIDE.");
    console.recorder.save();
    topic.put("span/damaged", "{}".getBytes(UTF_8));
    topic.put("later-kind/1", "{}".getBytes(UTF_8));

    assertThat(readBack().unreadable()).isEqualTo(1);
    assertThat(TimelineCsv.of(readBack(), troubleUntil(10)).lines())
        .containsExactly(
            "answer,state,from,until,seconds,reasons,simulated,bundleHash",
            "CERTIFICATE,NOT_CERTIFIED,2026-03-01T00:00:00.000Z,2026-03-01T00:00:10.000Z,10.000,\"'=cmd(), \"\"x\"\" is OUTSIDE.\",false,hash");
  }

  private Timeline readBack() {
    var history = ConsoleHistory.of(new Trends(), false, (key, value) -> {});
    topic.forEach(history::accept);
    return history.timeline();
  }

  private static TimelineQuery troubleUntil(long second) {
    return new TimelineQuery(START, START.plusSeconds(second), CERTIFICATE, true);
  }

  /** Each as its state and the second at which it begins. */
  private static List<String> stretches(Timeline timeline, long untilSecond) {
    return timeline.between(CERTIFICATE, START, START.plusSeconds(untilSecond)).stream()
        .map(each -> each.state() + " " + Duration.between(START, each.from()).toSeconds())
        .toList();
  }

  private static AnswerSpan span(
      String recorder, String state, long from, long until, boolean heard, boolean simulated) {
    return new AnswerSpan(
        1,
        recorder,
        CERTIFICATE,
        state,
        START.plusSeconds(from),
        START.plusSeconds(until),
        List.of(),
        heard,
        simulated,
        "hash");
  }

  private final class RecordingConsole {
    private Snapshot shown;
    final TimelineRecorder recorder =
        new TimelineRecorder(() -> shown, new Timeline(false), topic::put);

    void shows(int from, int until, GridState state, String reason) {
      shows(from, until, state, second -> reason);
    }

    void shows(int from, int until, GridState state, IntFunction<String> reason) {
      for (int second = from; second < until; second++) {
        var grid =
            new Snapshot.Grid(
                state,
                List.of(reason.apply(second)),
                List.of(),
                Map.of(),
                "grid",
                "hash",
                true,
                0L,
                0L);
        shown = new Snapshot(START.plusSeconds(second), grid, List.of(), null, null);
        recorder.sample();
      }
    }
  }
}
