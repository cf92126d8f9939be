package io.gridcert.stream.alarm;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.testing.MonitorRig;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DataLossAlarmsTest {
  private static final int DEVICES = 210;
  private static final Bundle BUNDLE = bundle(DEVICES);

  private final MonitorRig rig = new MonitorRig(BUNDLE);

  @Test
  void aConcentratorThatDropsTwoHundredDevicesGivesOneAlarm() {
    feed(1000, i -> true);
    feed(400, i -> i >= 100);
    feed(20_000, i -> i >= 200);
    assertThat(rig.alerts).hasSize(1);
    Alert alarm = rig.alerts.get(0);
    assertThat(alarm.device()).isNull();
    assertThat(alarm.devices()).hasSize(200);
    assertThat(alarm.message()).contains("200 devices", "pdc-1");

    feed(4900, i -> true);
    assertThat(rig.active()).hasSize(1);
    feed(200, i -> true);
    assertThat(rig.alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED);
  }

  @Test
  void aDeviceThatNeverReportedHasAnAlarmOfItsOwn() {
    feed(100, i -> i != 205);
    feed(12_000, i -> i >= 200 && i != 205);
    assertThat(rig.active())
        .hasSize(2)
        .filteredOn(alert -> "L205".equals(alert.device()))
        .extracting(Alert::reason)
        .containsExactly("no-data");
  }

  @Test
  void badQualityThatLastsIsLostData() {
    rig.repeat(
        12_000,
        () -> {
          send(i -> i != 7);
          rig.send(rig.estimate("L7", load(0.5)).withQuality(Estimate.Quality.BAD));
        });
    assertThat(rig.active()).extracting(Alert::reason).containsExactly("bad-quality");
  }

  @Test
  void oneDeviceThatStaysAwayDoesNotHoldTheGroupsAlarm() {
    feed(1000, i -> true);
    feed(12_000, i -> i >= 200);
    feed(36_000, i -> i != 7);
    assertThat(rig.active()).extracting(Alert::device).containsExactly("L7");
  }

  @Test
  void aRestartDoesNotGiveALostDeviceASecondAlarmOfItsOwn() {
    feed(1000, i -> true);
    feed(12_000, i -> i >= 200);
    feed(6000, i -> i >= 200 || i == 7);
    feed(12_000, i -> i >= 200);
    rig.restart(BUNDLE, 2, rig.checkpoint());
    feed(40_000, i -> i != 7);
    assertThat(rig.active()).extracting(Alert::device).containsExactly("L7");
  }

  @Test
  void anAlarmThatNoCheckpointKnowsKeepsItsIdAndClears() {
    feed(1000, i -> true);
    feed(12_000, i -> i >= 200);
    rig.restart(BUNDLE, 3, Map.of());
    feed(15_000, i -> i >= 200);
    rig.restart(BUNDLE, 1, Map.of());
    feed(6000, i -> true);
    assertThat(rig.alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED);
  }

  @Test
  void theAlarmsOfDevicesThatWereRemovedDuringARestartClear() {
    feed(1000, i -> true);
    rig.repeat(
        12_000,
        () -> {
          send(i -> i < 100);
          rig.send("L209", load(-0.5));
        });
    assertThat(rig.active()).hasSize(2);
    rig.restart(bundle(100), 3, Map.of());
    assertThat(rig.active()).isEmpty();
  }

  private void feed(long durationMs, IntPredicate reporting) {
    rig.repeat(durationMs, () -> send(reporting));
  }

  private void send(IntPredicate reporting) {
    IntStream.range(0, DEVICES)
        .filter(reporting)
        .forEach(i -> rig.send(rig.estimate("L" + i, load(0.5)).withSource("pdc-1")));
  }

  private static Bundle bundle(int devices) {
    return Samples.bundle(
        IntStream.range(0, devices)
            .mapToObj(i -> Samples.load("L" + i))
            .toArray(Certificate[]::new));
  }
}
