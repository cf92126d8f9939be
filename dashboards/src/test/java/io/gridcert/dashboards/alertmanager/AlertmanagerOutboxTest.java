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

  private final AlertmanagerOutbox outbox = new AlertmanagerOutbox();

  @Test
  void sendsAgainWhileFiringAndResolvesOnce() {
    assertThat(send(FIRING, 0)).isEqualTo(FIRING);
    assertThat(send(FIRING, 14)).isEmpty();
    assertThat(send(FIRING, 15)).isEqualTo(FIRING);
    assertThat(send(RESOLVED, 20)).isEqualTo(RESOLVED);
    assertThat(send(RESOLVED, 60)).isEmpty();
  }

  @Test
  void whatWasNotDeliveredStaysDue() {
    send(FIRING, 0);

    assertThat(outbox.due(RESOLVED, at(20))).isEqualTo(RESOLVED);
    assertThat(outbox.due(RESOLVED, at(900))).isEqualTo(RESOLVED);
  }

  @Test
  void aNewConsoleResolvesWhatAnEarlierOneMayHaveLeftFiringButNoOlderHistory() {
    assertThat(new AlertmanagerOutbox().due(RESOLVED, at(60))).isEqualTo(RESOLVED);
    assertThat(new AlertmanagerOutbox().due(RESOLVED, at(600))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 20", "20, 0", "900, 920", "900, -900"})
  void aResolutionEndsAfterItsStartAndByNowWhateverTheClocks(long raisedAt, long clearedAt) {
    Alert raised = SampleMessages.raised("1", "A", NOON.plusSeconds(raisedAt));
    Instant now = NOON.plusSeconds(30);

    AlertmanagerAlert firing = AlertmanagerAlert.of(new Alarm(raised, null, null, null), now);
    AlertmanagerAlert resolved =
        AlertmanagerAlert.of(
            new Alarm(
                raised, raised.cleared(NOON, "back", NOON.plusSeconds(clearedAt)), null, null),
            now);

    assertThat(now).isBetween(firing.startsAt(), firing.endsAt());
    assertThat(resolved.endsAt()).isBetween(resolved.startsAt(), now);
    assertThat(resolved.labels()).isEqualTo(firing.labels());
  }

  @Test
  void aSubjectIsALabel() {
    Instant at = Instant.parse("2026-03-01T12:00:00Z");
    var alarm = new Alarm(SampleMessages.raisedForGrid("1", "16-17", at), null, null, null);

    assertThat(AlertmanagerAlert.of(alarm, at).labels())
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

  private List<Alarm> send(List<Alarm> alarms, long seconds) {
    List<Alarm> due = outbox.due(alarms, at(seconds));
    outbox.delivered(due, at(seconds));
    return due;
  }

  private static Moment at(long seconds) {
    return new Moment(NOON.plusSeconds(seconds), seconds * 1000);
  }
}
