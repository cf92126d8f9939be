package io.gridcert.stream.device;

import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.judge.Uncertainty;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.messaging.message.Status;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.testing.MonitorRig;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusTest {
  private final MonitorRig rig = new MonitorRig(Samples.bundle(Samples.load("L")));

  @Test
  void statusesGoOutOnceASecondWithOrWithoutData() {
    rig.pass(5000);
    assertThat(rig.statuses).hasSize(5).allMatch(status -> status.reason().equals("no-data"));
    rig.statuses.clear();
    rig.hold(5000, "L", load(0.5));
    assertThat(rig.statuses).hasSize(5).allMatch(status -> status.state() == DeviceState.INSIDE);
  }

  @ParameterizedTest
  @ValueSource(longs = {500, 3000})
  void theRestAfterASlowTickIsLongerAndIsNotTakenForAStall(long maxLagMs) {
    var settings = new MonitorSettings(0.05, 1000, 5000, 0.02, 2000, maxLagMs, 5);
    var bundle = MonitorRig.share(Samples.bundle(Samples.load("L")), id -> true);
    var fleet = new Fleet(Share.WHOLE, settings, "estimates", rig, bundle, rig.nowMs);
    assertThat(fleet.restMs(1)).isEqualTo(Fleet.TICK_MS);
    assertThat(fleet.restMs(200)).isGreaterThan(Fleet.TICK_MS);

    fleet.accept(new Arrival.Accepted(rig.estimate("L", load(0.5)), rig.nowMs, 0, 0), rig.nowMs);
    for (int tick = 0; tick < 5; tick++) {
      rig.nowMs += 200 + fleet.restMs(200);
      fleet.tick(rig.nowMs);
    }

    assertThat(rig.statuses).isNotEmpty().allMatch(status -> status.state() == DeviceState.INSIDE);
  }

  @Test
  void aSnapshotsGreenYieldsToAnyNewerMeasurementAndItsObjectionToNone() {
    rig.send(rig.estimate("L", load(0.5)).withSource("snapshot"));
    rig.pass(200);
    assertThat(rig.status("L").source()).isEqualTo("snapshot");
    rig.send(rig.estimate("L", load(0.5)).withSource("scada").withInService(false));
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.OFF);

    rig.send(rig.estimate("L", load(-0.5)).withSource("snapshot"));
    rig.pass(2000);
    rig.send(rig.estimate("L", load(0.5)).withSource("scada"));
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.OUTSIDE);
  }

  @Test
  void silenceEndsAStateAndNoStatusOutlivesItsEstimate() {
    Instant stale = Instant.ofEpochMilli(rig.nowMs + 10_000);
    rig.send("L", load(0.5));
    rig.pass(10_000);
    assertThat(rig.statuses)
        .allMatch(
            status -> status.state() == DeviceState.INSIDE && !status.validUntil().isAfter(stale));
    rig.pass(100);
    assertThat(rig.status("L").reason()).isEqualTo("stale-silence");
    assertThat(rig.status("L").headroom()).isNull();
  }

  @Test
  void aShortStaleAfterDoesNotMakeAHealthyDeviceLapse() {
    var quick =
        new MonitorRig(Samples.bundle(Samples.certify(Samples.machine("G").staleAfterMs(1000))));
    quick.hold(200, "G", Samples.INSIDE);
    quick.repeat(
        10_000,
        () -> {
          Instant now = Instant.ofEpochMilli(quick.nowMs);
          assertThat(quick.status("G").validUntil()).isAfter(now);
          assertThat(quick.verdict().validUntil()).isAfter(now);
          quick.send("G", Samples.INSIDE);
        });
  }

  @Test
  void oldEstimatesAreABacklogAndThenSilence() {
    rig.repeat(2000, () -> rig.send(rig.estimate("L", load(0.5)).withTimeMs(rig.nowMs - 60_000)));
    assertThat(rig.statuses).allMatch(status -> status.reason().equals("stale-backlog"));
    rig.pass(11_000);
    assertThat(rig.status("L").reason()).isEqualTo("stale-silence");
  }

  @Test
  void aJobThatLagsByLessThanStaleAfterIsNotGreenUntilItHasCaughtUp() {
    rig.repeat(
        3000,
        () -> {
          long thenMs = rig.nowMs - 5000;
          rig.accept(
              new Arrival.Accepted(rig.estimate("L", load(0.5)).withTimeMs(thenMs), thenMs, 0, 0));
        });
    assertThat(rig.statuses).allMatch(status -> status.reason().equals("stale-backlog"));
    rig.pass(1000);
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.INSIDE);
  }

  @Test
  void aStalledTaskDoesNotWakeUpGreen() {
    rig.hold(1000, "L", load(0.5));
    rig.nowMs += 6000;
    rig.pass(100);
    assertThat(rig.status("L").reason()).isEqualTo("stale-backlog");
  }

  @Test
  void aClockThatIsSetBackDoesNotKeepAnEstimateFresh() {
    rig.hold(1000, "L", load(0.5));
    rig.nowMs -= 3_600_000;
    rig.pass(100);
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.UNKNOWN);
  }

  @Test
  void lateRepeatedAndMisdatedEstimatesThatAreInsideChangeNothing() {
    rig.send("L", load(0.5));
    Estimate near = rig.estimate("L", load(0.01));
    rig.send(near);
    rig.send(near.withTimeMs(rig.nowMs - 1));
    rig.send(near.withTimeMs(rig.nowMs - 11_000).withSource("other"));
    rig.send(near.withTimeMs(rig.nowMs + 2001));
    rig.send(near.withTimeMs(5000));
    rig.pass(1500);
    assertThat(rig.statuses).allMatch(status -> status.state() == DeviceState.INSIDE);
    assertThat(rig.rejections)
        .extracting(Rejection::reason)
        .containsExactly("time-in-future", "time-too-old");
    assertThat(rig.verdict().pipeline().ignored()).isEqualTo(3);
    rig.send("L", load(0.01));
    assertThat(rig.status("L").state()).isEqualTo(DeviceState.NEAR);
  }

  @Test
  void aStampThatWasInTheFutureIsStillRejectedInAReplay() {
    long storedAtMs = rig.nowMs - 60_000;
    rig.accept(new Arrival.Accepted(rig.estimate("L", load(0.5)), storedAtMs, 2, 7));
    assertThat(rig.rejections)
        .extracting(Rejection::origin)
        .containsExactly(new Rejection.Origin("estimates", 2, 7));
  }

  @Test
  void aNewerEstimateThatWasRejectedEndsTheGreen() {
    rig.hold(500, "L", load(0.5));
    var rejection =
        new Rejection(Instant.EPOCH, "L", "non-finite", "NaN", new Rejection.Origin("t", 0, 0), "");
    var doubt = new Arrival.Accepted(rig.estimate("L", load(Double.NaN)), rig.nowMs, 0, 0);
    rig.accept(new Arrival.Refused(rejection, rig.nowMs, doubt));
    assertThat(rig.status("L").reason()).isEqualTo("invalid-value");
  }

  @Test
  void theBestSourceIsUsedAndTheOtherIsTheFallback() {
    Runnable scada = () -> rig.send(rig.estimate("L", load(0.4)).withSource("scada"));
    Runnable pmu =
        () ->
            rig.send(
                rig.estimate("L", load(0.5))
                    .withSource("pmu")
                    .withError(new Uncertainty(0, 1, 1, 0)));
    rig.repeat(
        3000,
        () -> {
          pmu.run();
          scada.run();
        });
    assertThat(rig.statuses).extracting(Status::source).containsOnly("pmu");

    rig.repeat(3000, scada);
    assertThat(rig.status("L").source()).isEqualTo("scada");
    rig.repeat(
        3000,
        () ->
            rig.send(
                rig.estimate("L", load(-0.5)).withSource("pmu").withQuality(Estimate.Quality.BAD)));
    assertThat(rig.statuses).allMatch(status -> status.state() == DeviceState.INSIDE);
  }

  @Test
  void oneSourcesGreenNeverHidesAnothersObjection() {
    var grid =
        new MonitorRig(
            Samples.bundle(Samples.certify(Samples.machine("G").controllerInstalled(true))));
    Runnable pmu = () -> grid.send(reported(grid, "pmu", true));
    grid.repeat(1000, pmu);
    grid.send(reported(grid, "scada", false).withTimeMs(grid.nowMs - 2000));
    grid.statuses.clear();
    grid.repeat(4000, pmu);
    assertThat(grid.statuses)
        .isNotEmpty()
        .allMatch(status -> status.reason().equals("controller-off"));
    grid.send(reported(grid, "scada", true));
    assertThat(grid.status("G").state()).isEqualTo(DeviceState.INSIDE);
  }

  @Test
  void aSwingIsAnObjectionEvenFromASourceThatCannotSeeTheController() {
    var grid =
        new MonitorRig(
            Samples.bundle(Samples.certify(Samples.machine("G").controllerInstalled(true))));
    grid.repeat(
        2000,
        () -> {
          grid.send(reported(grid, "scada", true));
          grid.send(grid.estimate("G", Samples.INSIDE).withSource("pmu").withSteady(false));
        });
    assertThat(grid.status("G").state().allowsCertificate()).isFalse();
  }

  private static Estimate reported(MonitorRig grid, String source, boolean controller) {
    return grid.estimate("G", Samples.INSIDE)
        .withSide(Estimate.Side.DEVICE)
        .withSource(source)
        .withControllerInService(controller);
  }
}
