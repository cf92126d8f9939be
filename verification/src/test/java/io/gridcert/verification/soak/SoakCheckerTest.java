package io.gridcert.verification.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.messaging.message.Alert;
import io.gridcert.verification.soak.SoakEvidence.ShownCertified;
import io.gridcert.verification.soak.SoakEvidence.TrueExcursion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Each test spoils the evidence of a faultless run in one way. Times are in seconds. */
class SoakCheckerTest {
  private final Map<String, NavigableSet<Long>> estimates =
      Map.of("A", everyTenth(), "B", everyTenth());
  private final List<ShownCertified> greens =
      new ArrayList<>(List.of(green(5, null), green(17, "A"), green(25, "B")));
  private final List<Alert> first = alarm("one", Alert.Kind.REGION_EXIT, 11, 36);
  private final List<Alert> second = alarm("two", Alert.Kind.REGION_EXIT, 61, 86);
  private final List<Alert> alerts = new ArrayList<>(first);

  SoakCheckerTest() {
    alerts.addAll(second);
  }

  @Test
  void passesAFaultlessRunWithRedeliveries() {
    alerts.addAll(first);

    assertThat(check().all()).isEmpty();
    assertThat(check().alarmsDue()).isEqualTo(2);
  }

  @Test
  void findsAGreenGridOrDeviceAfterTheDetectionTime() {
    greens.addAll(List.of(green(19, null), green(29, "A")));

    assertThat(check().falseGreens()).hasSize(2).allMatch(line -> line.contains("A was outside"));
  }

  @Test
  void findsAGreenInSilence() {
    estimates.get("B").subSet(40_000L, 55_000L).clear();
    greens.addAll(List.of(green(47, null), green(49, null)));

    assertThat(check().falseGreens()).singleElement().asString().contains("B was silent");
  }

  @Test
  void findsALostAlarmUnlessItsDataNeverArrived() {
    alerts.removeAll(second);
    assertThat(check().lostAlarms()).singleElement().asString().contains("no alarm");

    estimates.get("A").subSet(61_000L, 80_000L).clear();
    assertThat(check().lostAlarms()).isEmpty();
  }

  @Test
  void findsALostRaisingAndALostClearing() {
    alerts.remove(first.get(0));
    alerts.remove(second.get(1));

    assertThat(check().lostAlarms())
        .anyMatch(line -> line.contains("never raised"))
        .anyMatch(line -> line.contains("never cleared"));
  }

  @Test
  void findsAnAlarmUnderTwoIds() {
    alerts.removeAll(first);
    alerts.addAll(alarm("one", Alert.Kind.REGION_EXIT, 11, 15));
    alerts.addAll(alarm("again", Alert.Kind.REGION_EXIT, 20, 36));
    alerts.addAll(alarm("lost", Alert.Kind.DATA_LOST, 40, 50));
    alerts.addAll(alarm("lost again", Alert.Kind.DATA_LOST, 45, 50));

    assertThat(check().alarmsUnderTwoIds()).hasSize(2);
  }

  @Test
  void findsAnIdSharedByTwoAlarms() {
    alerts.removeAll(second);
    alerts.addAll(alarm("one", Alert.Kind.REGION_EXIT, 61, 86));

    assertThat(check().sharedIds()).hasSize(1);
  }

  @Test
  void findsAnAlarmWithNoCause() {
    alerts.addAll(alarm("three", Alert.Kind.REGION_EXIT, 45, 50));
    alerts.addAll(alarm("four", Alert.Kind.NOT_STEADY, 45, 50));
    alerts.addAll(alarm("five", Alert.Kind.CLOCK_FAULT, 45, 50));

    assertThat(check().falseAlarms()).hasSize(3);
  }

  private SoakFindings check() {
    var excursions =
        List.of(new TrueExcursion("A", 10_000, 30_000), new TrueExcursion("A", 60_000, 80_000));
    return SoakChecker.check(new SoakEvidence(excursions, estimates, greens, alerts), 8000);
  }

  private static NavigableSet<Long> everyTenth() {
    return new TreeSet<>(LongStream.range(0, 1000).mapToObj(i -> i * 100).toList());
  }

  private static ShownCertified green(long second, String device) {
    return new ShownCertified(second * 1000, second * 1000, device, "the console");
  }

  private static List<Alert> alarm(String id, Alert.Kind kind, long from, long to) {
    Instant since = Instant.ofEpochSecond(from);
    Instant end = Instant.ofEpochSecond(to);
    var raised =
        new Alert(
            id,
            "A",
            List.of("A"),
            kind,
            Alert.Event.RAISED,
            Alert.Severity.HIGH,
            since,
            since,
            "",
            null,
            null,
            null,
            null,
            null,
            null,
            null,
            "",
            "",
            since);
    return List.of(raised, raised.cleared(end, "", end));
  }
}
