package io.gridcert.dashboards.alertmanager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gridcert.core.failure.InputException;
import io.gridcert.dashboards.alarms.Alarm;
import io.gridcert.dashboards.state.Moment;
import io.gridcert.dashboards.testing.SampleMessages;
import io.gridcert.messaging.message.Alert;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlertmanagerOutboxTest {
  private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
  private static final Alert RAISED = SampleMessages.raised("1", "A", NOON);
  private static final List<Alarm> FIRING = List.of(new Alarm(RAISED, null, null, null));
  private static final List<Alarm> RESOLVED =
      List.of(new Alarm(RAISED, RAISED.cleared(NOON, "back", NOON.plusSeconds(20)), null, null));

  private static final Instant CLEARED_AT = NOON.plusSeconds(20);

  private AlertmanagerOutbox outbox = new AlertmanagerOutbox(Forwarder.DEFAULT_HOLD);

  @Test
  void sendsAgainWhileFiringAndResolvesOnce() {
    assertThat(send(FIRING, 0)).containsExactly("firing");
    assertThat(send(FIRING, 14)).isEmpty();
    assertThat(send(FIRING, 15)).containsExactly("firing");
    assertThat(send(RESOLVED, 20)).containsExactly("resolved");
    assertThat(send(RESOLVED, 60)).isEmpty();
  }

  @Test
  void whatWasNotDeliveredStaysDue() {
    send(FIRING, 0);
    assertThat(outbox.due(RESOLVED, at(20))).hasSize(1);
    assertThat(outbox.due(RESOLVED, at(900))).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAlarmThatCameAndWentInABacklogFiresForTheHold(boolean glimpsed) {
    send(glimpsed ? FIRING : List.of(), 600);
    assertThat(send(RESOLVED, 600)).containsExactly("firing");
    assertThat(send(RESOLVED, 644)).containsExactly("firing");
    assertThat(send(RESOLVED, 645)).containsExactly("resolved");
    assertThat(send(RESOLVED, 700)).isEmpty();
  }

  @Test
  void aLongAlarmThatWasFiringOnlyBrieflyIsHeld() {
    var late = RAISED.cleared(NOON.plusSeconds(300), "back", NOON.plusSeconds(305));
    send(FIRING, 300);
    assertThat(send(List.of(new Alarm(RAISED, late, null, null)), 305)).containsExactly("firing");
  }

  @Test
  void aSeverityThatWasNeverSentAsFiringIsHeld() {
    Alert milder = RAISED.toBuilder().severity(Alert.Severity.MEDIUM).build();
    send(List.of(new Alarm(milder, null, null, null)), 0);

    assertThat(send(RESOLVED, 100)).containsExactly("firing");
    assertThat(send(RESOLVED, 145)).containsExactly("resolved");
  }

  @Test
  void theHoldStartsAgainIfAlertmanagerWentAwayDuringIt() {
    send(List.of(), 0);
    send(RESOLVED, 20);
    outbox.failed();
    assertThat(send(RESOLVED, 900)).containsExactly("firing");
    assertThat(send(RESOLVED, 945)).containsExactly("resolved");
  }

  @Test
  void aNewConsolePagesWhatClearedAfterTheBookmarkAndMovesItOnlyAfterTheHold() {
    assertThat(send(RESOLVED, 9000)).isEmpty();
    outbox.resume(NOON);
    assertThat(send(RESOLVED, 9001)).containsExactly("firing");
    assertThat(outbox.pagedUntil(RESOLVED, at(9001))).isBefore(CLEARED_AT);
    assertThat(send(RESOLVED, 9046)).containsExactly("resolved");
    assertThat(outbox.pagedUntil(RESOLVED, at(9046))).isEqualTo(CLEARED_AT);
  }

  @Test
  void aNewConsoleResolvesWhatAnEarlierOneMayHaveLeftFiringButNoOlderHistory() {
    outbox.resume(CLEARED_AT);
    assertThat(send(RESOLVED, 60)).containsExactly("resolved");
    outbox = new AlertmanagerOutbox(Forwarder.DEFAULT_HOLD);
    outbox.resume(CLEARED_AT);
    assertThat(send(RESOLVED, 600)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 20", "20, 0", "900, 920", "900, -900"})
  void aResolutionEndsAfterItsStartAndByNowWhateverTheClocks(long raisedAt, long clearedAt) {
    Alert raised = SampleMessages.raised("1", "A", NOON.plusSeconds(raisedAt));
    Instant now = NOON.plusSeconds(30);

    AlertmanagerAlert firing = AlertmanagerAlert.of(new Alarm(raised, null, null, null), true, now);
    AlertmanagerAlert resolved =
        AlertmanagerAlert.of(
            new Alarm(
                raised, raised.cleared(NOON, "back", NOON.plusSeconds(clearedAt)), null, null),
            false,
            now);

    assertThat(now).isBetween(firing.startsAt(), firing.endsAt());
    assertThat(resolved.endsAt()).isBetween(resolved.startsAt(), now);
    assertThat(resolved.labels()).isEqualTo(firing.labels());
  }

  @Test
  void aSubjectIsALabel() {
    Instant at = Instant.parse("2026-03-01T12:00:00Z");
    var alarm = new Alarm(SampleMessages.raisedForGrid("1", "16-17", at), null, null, null);

    assertThat(AlertmanagerAlert.of(alarm, true, at).labels())
        .containsEntry("subject", "16-17")
        .containsOnlyKeys("alertname", "service", "severity", "alarm_id", "subject");
  }

  @Test
  void aPasswordInTheAddressGoesOnlyIntoTheHeader() {
    Receiver receiver = Receiver.parse("https://me:s3cret@127.0.0.1:9093/am/");

    assertThat(receiver).hasToString("https://127.0.0.1:9093/am");
    assertThat(receiver.endpoint()).hasToString("https://127.0.0.1:9093/am/api/v2/alerts");
    assertThat(receiver.authorization()).contains("Basic bWU6czNjcmV0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"127.0.0.1:9093", "ftp://me:s3cret@127.0.0.1", "http://me:s3cret @127.0.0.1", ""})
  void refusesABadAddressWithoutQuotingIt(String url) {
    assertThatThrownBy(() -> Receiver.parse(url))
        .isInstanceOf(InputException.class)
        .hasNoCause()
        .hasMessageNotContaining("s3cret");
  }

  private List<String> send(List<Alarm> alarms, long seconds) {
    var due = outbox.due(alarms, at(seconds));
    outbox.delivered(due, at(seconds));
    return due.stream().map(each -> each.firing() ? "firing" : "resolved").toList();
  }

  private static Moment at(long seconds) {
    return new Moment(NOON.plusSeconds(seconds), seconds * 1000);
  }
}
