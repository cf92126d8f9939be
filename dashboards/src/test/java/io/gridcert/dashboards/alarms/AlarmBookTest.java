package io.gridcert.dashboards.alarms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.dashboards.json.Json;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.messaging.message.Alert;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmBookTest {
  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
  private static final Alert RAISED = SampleMessages.raised("1", "A", NOON);
  private static final Alert CLEARED =
      RAISED.cleared(NOON.plusSeconds(9), "back", NOON.plusSeconds(9));

  /** As release 0.1.0 wrote it. Every later release must read this. */
  private static final String STORED_SHELF =
      """
      {"formatVersion":1,"action":"SHELVE","alarm":"1","device":"A","kind":"REGION_EXIT","by":"desk 1",\
      "time":"2026-03-01T12:00:00.000Z","until":"2026-03-01T13:00:00.000Z","comment":"testing"}""";

  private final AlarmBook book = SampleMessages.currentBook();

  @Test
  void aRaisingReplayedAfterItsClearingStaysCleared() {
    List.of(RAISED, CLEARED, RAISED).forEach(book::accept);

    assertThat(book.alarms(NOON)).containsExactly(new Alarm(RAISED, CLEARED, null, null));
  }

  @Test
  void showsNoAlarmOfThePastWhileItIsStillReading() {
    var reading = new AlarmBook();
    reading.accept(RAISED);

    assertThat(reading.alarms(NOON)).isEmpty();
  }

  @Test
  void aClearedAlarmStaysOpenUntilItIsAcknowledgedAndTheFirstAcknowledgementCounts() {
    List.of(RAISED, CLEARED).forEach(book::accept);
    assertThat(book.alarms(NOON).get(0).isOpen()).isTrue();

    book.accept(action(Action.Type.ACKNOWLEDGE, "desk 1", null));
    book.accept(action(Action.Type.ACKNOWLEDGE, "desk 2", null));

    assertThat(book.alarms(NOON).get(0).isOpen()).isFalse();
    assertThat(book.alarms(NOON).get(0).acknowledged().by()).isEqualTo("desk 1");
  }

  @Test
  void anActionMayBeReadBeforeItsAlarm() {
    book.accept(RAISED);
    Action acknowledgement = action(Action.Type.ACKNOWLEDGE, "desk 1", null);
    book.accept(acknowledgement);
    AlarmBook other = SampleMessages.currentBook();

    other.accept(acknowledgement);
    other.accept(RAISED);

    assertThat(other.alarms(NOON)).isEqualTo(book.alarms(NOON));
  }

  @Test
  void aShelfCoversTheAlarmsReturnUntilItExpiresOrIsLifted() {
    book.accept(RAISED);
    book.accept(action(Action.Type.SHELVE, "desk 1", "testing"));
    List.of(CLEARED, SampleMessages.raised("2", "A", NOON), SampleMessages.raised("3", "B", NOON))
        .forEach(book::accept);

    assertThat(open(NOON.plusSeconds(3599))).containsExactly("3");
    assertThat(open(NOON.plusSeconds(3600))).containsExactly("3", "2", "1");
    assertThat(book.shelves(NOON.plusSeconds(3600))).isEmpty();
    book.accept(action(Action.Type.UNSHELVE, "desk 2", null));
    assertThat(open(NOON)).containsExactly("3", "2", "1");
  }

  @Test
  void aStoredShelfCoversOnlyItsOwnSubject() {
    Alert first = SampleMessages.raisedForGrid("1", "16-17", NOON);
    book.accept(first);
    book.accept(SampleMessages.raisedForGrid("2", "3-4", NOON));
    book.accept(Json.read(Json.write(action(Action.Type.SHELVE, "desk 1", "known")), Action.class));
    book.accept(first.cleared(NOON, "back", NOON));
    book.accept(SampleMessages.raisedForGrid("3", "16-17", NOON));
    assertThat(open(NOON)).containsExactly("2");

    new ActionRequest(Action.Type.SHELVE, List.of("2"), "desk 2", 60, "too")
        .actions(book, NOON)
        .forEach(book::accept);
    assertThat(book.shelves(NOON))
        .extracting(Action::subject)
        .containsExactlyInAnyOrder("16-17", "3-4");

    book.accept(action(Action.Type.UNSHELVE, "desk 1", null));
    assertThat(open(NOON)).containsExactly("3", "1");
  }

  @Test
  void aGroupsShelfCoversOnlyItsOwnDevices() {
    book.accept(SampleMessages.dataLost("few", NOON, "A", "B", "C"));
    shelve(Action.Type.SHELVE, "few");
    book.accept(SampleMessages.dataLost("again", NOON, "B", "C"));
    book.accept(SampleMessages.dataLost("others", NOON, "C", "D"));
    assertThat(open(NOON)).containsExactly("others");

    shelve(Action.Type.SHELVE, "others");
    assertThat(open(NOON)).isEmpty();
    shelve(Action.Type.UNSHELVE, "few");
    assertThat(open(NOON)).containsExactly("again", "few");
    assertThat(book.shelves(NOON)).extracting(Action::alarm).containsExactly("others");
  }

  private void shelve(Action.Type type, String id) {
    new ActionRequest(type, List.of(id), "desk 1", 60, "known")
        .actions(book, NOON)
        .forEach(book::accept);
  }

  @Test
  void dropsOldHistoryButNeverAnActiveAlarm() {
    book.accept(RAISED);
    for (int i = 0; i < AlarmBook.MOST_CLEARED + 5; i++) {
      book.accept(SampleMessages.raised("old" + i, "B", NOON).cleared(NOON, "back", NOON));
    }

    assertThat(book.alarms(NOON))
        .hasSize(AlarmBook.MOST_CLEARED + 1)
        .filteredOn(Alarm::isActive)
        .hasSize(1);
  }

  @Test
  void readsTheStoredFormatAndRefusesANewerOne() {
    book.accept(RAISED);
    Action shelf = action(Action.Type.SHELVE, "desk 1", "testing");

    assertThat(Json.read(STORED_SHELF.getBytes(UTF_8), Action.class)).isEqualTo(shelf);
    assertThat(new String(Json.write(shelf), UTF_8)).isEqualTo(STORED_SHELF);
    assertThatThrownBy(
            () -> Json.read(STORED_SHELF.replace(":1,", ":2,").getBytes(UTF_8), Action.class))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("format version 2");
  }

  @ParameterizedTest
  @CsvSource({
    "1, ' ', 60, why, 'by'",
    "1, me, , why, minutes",
    "1, me, 99999, why, minutes",
    "1, me, 60, , comment",
    "9, me, 60, why, no alarm"
  })
  void refusesAnIncompleteShelf(
      String id, String by, Integer minutes, String comment, String fault) {
    book.accept(RAISED);
    var request = new ActionRequest(Action.Type.SHELVE, List.of(id), by, minutes, comment);

    assertThatThrownBy(() -> request.actions(book, NOON))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void exportsNamesAndCommentsAsText() {
    book.accept(SampleMessages.raised("1", "=SUM(A1)", NOON));
    book.accept(action(Action.Type.SHELVE, "@desk", "a \"test\", only"));

    assertThat(AlarmCsv.of(book.alarms(NOON)).lines().toList().get(1))
        .startsWith(
            "1,'=SUM(A1),REGION_EXIT,HIGH,2026-03-01T12:00:00.000Z,,'=SUM(A1) left,1.0,140.0,-80.0,-0.2,,,"
                + "'@desk,2026-03-01T13:00:00.000Z,\"a \"\"test\"\", only\",c");
  }

  @Test
  void exportsEveryActionOnceAlsoThoseThatNoLongerCount() {
    book.accept(RAISED);
    Action acknowledged = action(Action.Type.ACKNOWLEDGE, "desk 1", "called the plant");
    List.of(
            acknowledged,
            acknowledged,
            action(Action.Type.SHELVE, "desk 1", "testing"),
            action(Action.Type.UNSHELVE, "desk 2", null),
            action(Action.Type.ACKNOWLEDGE, "desk 2", "seen too"),
            new Action(
                1, Action.Type.SHELVE, "gone", "B", RAISED.kind(), "=x", NOON, NOON, "old", "pmu"))
        .forEach(book::accept);

    List<String> lines = AlarmCsv.of(book, NOON.plusSeconds(7200)).lines().toList();

    assertThat(lines).hasSize(3);
    assertThat(lines.get(0))
        .endsWith(",certificateHash,acknowledgeComment,actions,subject,simulated");
    assertThat(lines.get(1).replace("2026-03-01T", ""))
        .endsWith(
            ",called the plant,12:00:00.000Z ACKNOWLEDGE by desk 1: called the plant"
                + " | 12:00:00.000Z SHELVE by desk 1 until 13:00:00.000Z: testing"
                + " | 12:00:00.000Z UNSHELVE by desk 2"
                + " | 12:00:00.000Z ACKNOWLEDGE by desk 2: seen too,,false");
    assertThat(lines.get(2)).startsWith("gone,B,REGION_EXIT,,").endsWith(": old,pmu,");
  }

  private Action action(Action.Type type, String by, String comment) {
    return new ActionRequest(type, List.of("1"), by, 60, comment).actions(book, NOON).get(0);
  }

  private List<String> open(Instant now) {
    return book.alarms(now).stream()
        .filter(Alarm::isOpen)
        .map(alarm -> alarm.raised().id())
        .toList();
  }
}
