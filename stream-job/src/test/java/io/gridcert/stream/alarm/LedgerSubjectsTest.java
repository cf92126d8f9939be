package io.gridcert.stream.alarm;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.messaging.message.Alert.Kind.LOW_DAMPING;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.gridcert.messaging.message.AlarmKey;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.AlarmIds;
import io.gridcert.stream.signal.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Grid-wide alarms of one kind, side by side. */
class LedgerSubjectsTest {
  private final List<Alert> topic = new ArrayList<>();
  private Ledger ledger = new Ledger(MonitorSettings.DEFAULTS, topic::add);

  @Test
  void eachIsRaisedAndClearedOnItsOwn() {
    send(RAISED, "16-17", 1000);
    send(RAISED, "3-4", 1000);
    send(RAISED, null, 1000);
    send(CLEARED, "3-4", 2000);

    assertThat(topic)
        .extracting(Alert::event, Alert::subject)
        .containsExactly(
            tuple(RAISED, "16-17"),
            tuple(RAISED, "3-4"),
            tuple(RAISED, null),
            tuple(CLEARED, "3-4"));
    assertThat(topic.subList(0, 3)).extracting(Alert::id).doesNotHaveDuplicates();
    assertThat(topic.get(3).id()).isEqualTo(topic.get(1).id());
  }

  @Test
  void eachKeepsItsIdThroughARestart() {
    send(RAISED, "16-17", 1000);
    send(RAISED, "3-4", 1000);
    ledger = new Ledger(MonitorSettings.DEFAULTS, topic::add);
    topic.forEach(
        alert -> ledger.recall(MessageCodec.decode(MessageCodec.encode(alert), Alert.class)));
    send(RAISED, "16-17", 5000);
    send(RAISED, "3-4", 5000);
    send(CLEARED, "16-17", 6000);
    send(CLEARED, "3-4", 7000);

    String first = topic.get(0).id();
    String second = topic.get(1).id();
    assertThat(topic)
        .extracting(Alert::event, Alert::id)
        .containsExactly(
            tuple(RAISED, first),
            tuple(RAISED, second),
            tuple(CLEARED, first),
            tuple(CLEARED, second));
  }

  @Test
  void twoThatOutlastTheirClearingsGetNewIdsOfTheirOwn() {
    for (String subject : List.of("16-17", "3-4")) {
      Alert raised = send(RAISED, subject, 1000);
      send(CLEARED, subject, 2000);
      ledger.accept(new Signal.Standing(raised, 3000), 3000);
    }

    assertThat(topic)
        .filteredOn(alert -> alert.event() == RAISED)
        .extracting(Alert::id)
        .hasSize(4)
        .doesNotHaveDuplicates();
  }

  @Test
  void anIdWithNoSubjectIsAsReleasedAndNoSubjectCanPassForADevice() {
    assertThat(AlarmIds.of(new AlarmKey(LOW_DAMPING, null, null), 7))
        .isEqualTo(UUID.nameUUIDFromBytes("LOW_DAMPING/7/".getBytes(UTF_8)).toString());
    assertThat(
            List.of(
                new AlarmKey(LOW_DAMPING, "a/b/c", null),
                new AlarmKey(LOW_DAMPING, "b/c", "a"),
                new AlarmKey(LOW_DAMPING, "c", "a/b"),
                new AlarmKey(LOW_DAMPING, null, "a/b/c")))
        .extracting(key -> AlarmIds.of(key, 7))
        .doesNotHaveDuplicates();
  }

  private Alert send(Alert.Event event, String subject, long timeMs) {
    Instant time = Instant.ofEpochMilli(timeMs);
    Alert alert =
        Alert.builder(LOW_DAMPING)
            .id(AlarmIds.of(new AlarmKey(LOW_DAMPING, null, subject), timeMs))
            .subject(subject)
            .event(event)
            .severity(Alert.Severity.MEDIUM)
            .since(time)
            .time(time)
            .issuedAt(time)
            .message("weak")
            .bundleHash("b")
            .build();
    ledger.accept(new Signal.Alarm(alert), timeMs);
    return alert;
  }
}
