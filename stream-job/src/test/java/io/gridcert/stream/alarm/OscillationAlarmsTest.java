package io.gridcert.stream.alarm;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.messaging.message.Alert.Severity.HIGH;
import static io.gridcert.messaging.message.Alert.Severity.MEDIUM;
import static io.gridcert.stream.testing.OscillationReports.active;
import static io.gridcert.stream.testing.OscillationReports.detected;
import static io.gridcert.stream.testing.OscillationReports.ended;
import static io.gridcert.stream.testing.OscillationReports.naming;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The ledger's side of OSCILLATION, when the detector and the topic disagree. */
class OscillationAlarmsTest {
  private static final long T = 1_780_000_000_000L;
  private static final Alert FIRST = detected(0.8, T);

  private final List<Alert> topic = new ArrayList<>();
  private Ledger ledger = new Ledger(MonitorSettings.DEFAULTS, topic::add);

  @Test
  void aSourceOrAWorseSeverityIsToldUnderTheSameIdAndAReplayTakesNothingBack() {
    Alert worse = naming(FIRST, "G1").toBuilder().severity(HIGH).build();
    List<Alert> story =
        List.of(FIRST, FIRST, naming(FIRST, "G1"), naming(FIRST, "G1"), worse, naming(FIRST, "G1"));
    for (int run = 0; run < 2; run++) {
      for (int s = 0; s < story.size(); s++) {
        tell(s, story.get(s));
      }
      restart();
    }

    assertThat(topic)
        .extracting(Alert::id, Alert::time)
        .containsOnly(tuple(FIRST.id(), FIRST.time()));
    assertThat(topic)
        .extracting(Alert::severity, alert -> alert.oscillation().sources())
        .containsExactly(
            tuple(MEDIUM, List.of()), tuple(MEDIUM, List.of("G1")), tuple(HIGH, List.of("G1")));
  }

  @Test
  void aNameIsTakenBackAtOnceAndGivenAgainOnlyAfterAPause() {
    tell(0, naming(FIRST, "G1"));
    tell(1, naming(FIRST));
    tell(2, naming(FIRST, "G1"));
    assertThat(topic).hasSize(2).last().matches(alert -> alert.oscillation().sources().isEmpty());
    tell(11, naming(FIRST, "G1"));
    assertThat(topic).hasSize(3);
  }

  @Test
  void aDetectorThatLostItsStateTakesUpTheAlarmOfThatFrequency() {
    tell(0, FIRST);
    restart();
    Alert again = detected(0.81, T + 90_000);
    Alert other = detected(1.3, T + 90_000);
    tell(90, other, again);
    ledger.accept(ended(T + 200_000, again), T + 200_000);

    assertThat(topic)
        .extracting(Alert::id, Alert::event)
        .containsExactly(
            tuple(FIRST.id(), RAISED), tuple(other.id(), RAISED), tuple(FIRST.id(), CLEARED));
  }

  @Test
  void anAlarmThatTheDetectorNeverFindsClearsOnlyAfterALongSearch() {
    tell(0, FIRST);
    restart();
    for (int s = 1; s < 1000; s++) {
      ledger.accept(
          new Signal.OscillationNews(T + 1000L * s, false, List.of(), List.of(), Set.of()), T);
    }
    IntStream.range(1000, 1359).forEach(this::tell);
    assertThat(topic).hasSize(1);
    tell(1359);
    assertThat(topic).extracting(Alert::event).containsExactly(RAISED, CLEARED);
  }

  @Test
  void aReplayOfAnOscillationThatIsOverSaysNothingUnlessItGoesOn() {
    tell(0, FIRST);
    ledger.accept(ended(T + 60_000, FIRST), T + 60_000);
    restart();
    Alert replayed = detected(0.79, T + 1000);
    IntStream.rangeClosed(1, 90).forEach(s -> tell(s, replayed));
    assertThat(topic).hasSize(2);

    IntStream.range(91, 95).forEach(s -> tell(s, replayed));
    assertThat(topic)
        .hasSize(3)
        .last()
        .matches(alert -> alert.event() == RAISED && !alert.id().equals(FIRST.id()));
  }

  @Test
  void aReplayOfAnEarlierOscillationLeavesTheLaterOnesAlarmAlone() {
    Alert later = detected(0.8, T + 200_000);
    for (int run = 0; run < 2; run++) {
      tell(0, FIRST);
      ledger.accept(ended(T + 60_000, FIRST), T + 60_000);
      tell(200, later);
      restart();
    }
    assertThat(topic).extracting(Alert::event).containsExactly(RAISED, CLEARED, RAISED);
  }

  private void tell(int second, Alert... alerts) {
    long atMs = T + 1000L * second;
    ledger.accept(active(atMs, Set.of(), alerts), atMs);
  }

  private void restart() {
    ledger = new Ledger(MonitorSettings.DEFAULTS, topic::add);
    topic.forEach(ledger::recall);
  }
}
