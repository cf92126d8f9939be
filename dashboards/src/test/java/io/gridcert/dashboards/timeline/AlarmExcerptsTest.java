package io.gridcert.dashboards.timeline;

import static io.gridcert.dashboards.testing.SampleMessages.measurement;
import static io.gridcert.dashboards.testing.SampleMessages.oscillation;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.testing.Samples;
import io.gridcert.dashboards.alarms.AlarmBook;
import io.gridcert.dashboards.state.Board;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.dashboards.state.Snapshot;
import io.gridcert.dashboards.state.Trends;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Message;
import java.time.Instant;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class AlarmExcerptsTest {
  private static final Instant START = Instant.parse("2026-03-01T12:00:00Z");
  private static final Bundle BUNDLE = Samples.bundle(Samples.load("A"));

  private final Board board = new Board();
  private final AlarmBook book = SampleMessages.currentBook();
  private final ConsoleHistory restarted =
      ConsoleHistory.of(new Trends(), false, (key, value) -> {});
  private final ConsoleHistory history = ConsoleHistory.of(new Trends(), false, restarted::accept);

  @Test
  void theTrendsAroundAnAlarmOutliveTheConsole() {
    IntFunction<Message> falling =
        second -> SampleMessages.status(BUNDLE, "A", DeviceState.INSIDE, 200 - second, at(second));
    Alert raised = SampleMessages.raised("1", "A", at(200));
    hear(0, 200, falling);
    book.accept(raised);
    hear(200, 300, falling);

    Trends.Trend trend = restarted.excerpts().of(raised).devices().get(0).trend();

    assertThat(trend.headroom()).hasSize(181).startsWith(120f).endsWith(-60f);
    assertThat(trend.v()).containsOnly(1f);
  }

  @Test
  void anOscillationIsKeptAsItWasBeforeItDecayed() {
    Alert raised =
        Alert.builder(Alert.Kind.OSCILLATION)
            .id("1")
            .subject("0.80 Hz")
            .event(Alert.Event.RAISED)
            .severity(Alert.Severity.HIGH)
            .since(START)
            .time(START)
            .issuedAt(START)
            .message("It swings.")
            .bundleHash("b")
            .build();
    book.accept(raised);
    hear(0, 100, second -> measurement(null, at(second), oscillation("growing", second, START)));
    hear(100, 110, second -> measurement(null, at(second), oscillation("decaying", 5, START)));
    book.accept(raised.cleared(at(110), "It has ended.", at(110)));
    hear(110, 112, second -> measurement(null, at(second)));

    assertThat(restarted.excerpts().of(raised).oscillation().figures().amplitudeMw()).isEqualTo(99);
  }

  private void hear(int from, int until, IntFunction<Message> message) {
    board.use(BUNDLE);
    for (int second = from; second < until; second++) {
      var now = new Moment(at(second), 1000L * second);
      board.hear(message.apply(second), now);
      Snapshot snapshot = board.snapshot(now);
      history.trends().record(snapshot);
      history.excerpts().update(book.alarms(now.wall()), snapshot);
    }
  }

  private static Instant at(int second) {
    return START.plusSeconds(second);
  }
}
