package io.gridcert.stream.device;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.messaging.message.Alert.Kind.NEAR_BOUNDARY;
import static io.gridcert.messaging.message.Alert.Kind.REGION_EXIT;
import static io.gridcert.stream.testing.MonitorRig.START_MS;
import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.WayBack;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.testing.MonitorRig;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class RegionAlarmsTest {
  private static final Uncertainty TWO_MW = new Uncertainty(0, 2, 0, 0);

  private final MonitorRig rig = new MonitorRig(Samples.bundle(Samples.load("L")));

  @Test
  void theStateFollowsAtOnceAndTheAlarmAfterItsDelays() {
    rig.hold(1000, "L", load(-0.2));
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.OUTSIDE);
    assertThat(rig.alerts).isEmpty();
    rig.hold(100, "L", load(-0.2));
    rig.hold(5000, "L", load(0.5));
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.INSIDE);
    assertThat(rig.alerts).hasSize(1);
    rig.hold(100, "L", load(0.5));
    assertThat(rig.alerts)
        .extracting(Alert::event, Alert::time)
        .containsExactly(tuple(RAISED, at(1000)), tuple(CLEARED, at(6100)));
    assertThat(rig.alerts.get(1).id()).isEqualTo(rig.alerts.get(0).id());
  }

  @Test
  void excursionsShorterThanTheOnDelayRaiseNothing() {
    for (int i = 0; i < 10; i++) {
      rig.hold(900, "L", load(-0.2));
      rig.hold(300, "L", load(0.5));
    }
    assertThat(rig.alerts).isEmpty();
  }

  @Test
  void delaysOfZeroFollowEachEstimate() {
    var eager =
        new MonitorRig(
            Samples.bundle(Samples.load("L")),
            1,
            new MonitorSettings(0.05, 0, 0, 0, 2000, 3000, 5));
    for (int i = 0; i < 3; i++) {
      eager.hold(100, "L", load(-0.2));
      eager.hold(100, "L", load(0.5));
    }
    assertThat(eager.alerts).hasSize(6);
    assertThat(eager.active()).isEmpty();
  }

  @Test
  void aPointThatHoversGivesOneAlarm() {
    for (int i = 0; i < 100; i++) {
      rig.hold(100, "L", load(-0.01));
      rig.hold(i % 10 == 9 ? 8000 : 100, "L", load(0.01));
    }
    assertThat(rig.alerts)
        .extracting(Alert::kind, Alert::event)
        .containsExactly(tuple(REGION_EXIT, RAISED));
  }

  @Test
  void soDoesOneWhoseNoiseIsWiderThanTheDeadband() {
    for (int i = 0; i < 200; i++) {
      rig.hold(100, "L", load(i % 2 == 0 ? -0.04 : 0.04));
    }
    assertThat(rig.alerts)
        .extracting(Alert::kind, Alert::event)
        .containsExactly(tuple(REGION_EXIT, RAISED));
  }

  @Test
  void soDoesOneThatHoversBetweenOutsideAndDoubt() {
    for (int i = 0; i < 100; i++) {
      double headroom = i % 2 == 0 ? -0.03 : -0.01;
      rig.repeat(100, () -> rig.send(rig.estimate("L", load(headroom)).withError(TWO_MW)));
    }
    assertThat(rig.status("L").reason()).isEqualTo("uncertainty-crosses-boundary");
    assertThat(rig.alerts)
        .extracting(Alert::kind, Alert::event)
        .containsExactly(tuple(REGION_EXIT, RAISED));
  }

  @Test
  void neitherDoubtNorATransientNorSilenceClearsAnAlarm() {
    rig.hold(2000, "L", load(-0.2));
    rig.repeat(8000, () -> rig.send(rig.estimate("L", load(0.5)).withSteady(false)));
    rig.repeat(
        8000, () -> rig.send(rig.estimate("L", load(0.5)).withQuality(Estimate.Quality.BAD)));
    rig.send("L", load(0.5));
    rig.pass(30_000);
    rig.hold(4000, "L", load(0.5));
    assertThat(rig.alerts(REGION_EXIT)).extracting(Alert::event).containsExactly(RAISED);
  }

  @Test
  void aDeviceThatGoesOutOfServiceClears() {
    rig.hold(2000, "L", load(-0.2));
    rig.repeat(5100, () -> rig.send(rig.estimate("L", load(0)).withInService(false)));
    assertThat(rig.alerts.get(1).message()).isEqualTo("L is out of service.");
  }

  @Test
  void aLastWordOfOutsideAlarmsAlikeLiveAndInAReplay() {
    Estimate outside = rig.estimate("L", load(-0.2));
    rig.send(outside);
    rig.pass(20_000);
    Estimate next = rig.estimate("L", load(0.5));

    var replay = new MonitorRig(Samples.bundle(Samples.load("L")));
    replay.nowMs += 3_600_000;
    replay.send(outside);
    replay.send(next);
    assertThat(replay.alerts)
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("issuedAt")
        .hasSize(1)
        .isEqualTo(rig.alerts(REGION_EXIT));
  }

  @Test
  void silenceDoesNotCutALongOnDelayShort() {
    MonitorRig patient = withDelays(30_000, 5000);
    patient.send("L", load(-0.2));
    patient.pass(12_000);
    patient.hold(40_000, "L", load(0.5));
    assertThat(patient.alerts(REGION_EXIT)).isEmpty();

    patient.send("L", load(-0.2));
    patient.pass(29_000);
    assertThat(patient.alerts(REGION_EXIT)).isEmpty();
    patient.pass(2000);
    assertThat(patient.alerts(REGION_EXIT)).hasSize(1);
  }

  @Test
  void anAlarmRaisedInASilenceClearsThoughTheMissingEstimatesPredateIt() {
    MonitorRig patient = withDelays(8000, 1000);
    patient.hold(15_000, "L", load(0.5));
    patient.send("L", load(-0.2));
    patient.pass(12_000);
    for (long ageMs = 11_900; ageMs > 0; ageMs -= 100) {
      patient.send(patient.estimate("L", load(0.5)).withTimeMs(patient.nowMs - ageMs));
    }
    assertThat(patient.alerts(REGION_EXIT))
        .extracting(Alert::event)
        .containsExactly(RAISED, CLEARED);
  }

  @Test
  void anExitAtTheVeryTimeOfAClearingIsANewAlarm() {
    MonitorRig eager = withDelays(0, 0);
    eager.hold(5000, "L", load(-0.2));
    eager.send("L", load(0.5));
    eager.repeat(5000, () -> eager.send(eager.estimate("L", load(-0.2)).withSource("scada")));
    assertThat(eager.alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED, RAISED);
  }

  @Test
  void aSlowScanThatFindsTheDeviceOutsideOnceAlarms() {
    rig.send("L", load(-0.2));
    rig.pass(4000);
    rig.send("L", load(0.5));
    assertThat(rig.alerts).extracting(Alert::time).containsExactly(at(1000));
  }

  @Test
  void theWayBackIsProvedAsItIsPrinted() {
    Certificate machine = Samples.certify(Samples.machine("G"));
    var grid = new MonitorRig(Samples.bundle(machine));
    grid.hold(2000, "G", Samples.OUTSIDE);
    Alert alert = grid.alerts.get(0);
    WayBack way = alert.wayBack();
    assertThat(alert.message()).contains("P " + way.deltaPMw() + " MW").doesNotContain("unstable");
    assertThat(
            machine
                .newRegion()
                .orElseThrow()
                .contains(1, alert.pMw() + way.deltaPMw(), alert.qMvar() + way.deltaQMvar()))
        .isTrue();
    assertThat(grid.status("G").wayBack()).isEqualTo(way);
  }

  @Test
  void aRampGivesAnAdvisoryWithItsTimeToTheBoundaryAndThenTheExit() {
    rig.repeat(25_000, () -> rig.send("L", load(0.1 - (rig.nowMs - START_MS) * 5e-6)));
    assertThat(rig.alerts)
        .extracting(Alert::kind, Alert::event)
        .containsExactly(
            tuple(NEAR_BOUNDARY, RAISED),
            tuple(REGION_EXIT, RAISED),
            tuple(NEAR_BOUNDARY, CLEARED));
    Alert advisory = rig.alerts.get(0);
    assertThat(advisory.severity()).isEqualTo(Alert.Severity.ADVISORY);
    assertThat(advisory.secondsToBoundary()).isCloseTo(9, within(0.2));
    assertThat(advisory.message()).contains("in about 9 s");
  }

  @Test
  void noiseIsNoTrend() {
    rig.repeat(20_000, () -> rig.send("L", load(0.04 + 0.002 * Math.sin(rig.nowMs * 0.007))));
    assertThat(rig.statuses).allMatch(status -> status.secondsToBoundary() == null);
    rig.hold(10_000, "L", load(0.06));
    assertThat(rig.active()).extracting(Alert::kind).containsExactly(NEAR_BOUNDARY);
    rig.hold(5100, "L", load(0.08));
    assertThat(rig.active()).isEmpty();
  }

  @Test
  void neitherIsAStep() {
    rig.hold(2000, "L", load(0.3));
    rig.pass(3000);
    rig.hold(6000, "L", load(0.1));
    assertThat(rig.statuses).allMatch(status -> status.secondsToBoundary() == null);
  }

  private static MonitorRig withDelays(long onMs, long offMs) {
    var settings = new MonitorSettings(0.05, onMs, offMs, 0.02, 2000, 3000, 5);
    return new MonitorRig(Samples.bundle(Samples.load("L")), 1, settings);
  }

  private static Instant at(long sinceStartMs) {
    return Instant.ofEpochMilli(START_MS + sinceStartMs);
  }
}
