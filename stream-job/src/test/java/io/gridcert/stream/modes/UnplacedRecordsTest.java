package io.gridcert.stream.modes;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes.Finding;
import io.gridcert.messaging.message.Rejection;
import io.gridcert.stream.input.Arrival;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A snapshot never stands in for a device whose own records may speak against it. */
class UnplacedRecordsTest {
  private static final String INTACT = "snapshots/intact.raw";

  private final CountRig rig =
      new CountRig("damped.yaml", UnaryOperator.identity(), CountRig.outages(0));

  @BeforeEach
  void stableOnASnapshotAndMeters() {
    rig.publish(INTACT);
    rig.meter(INTACT, 1);
    rig.meters.replaceAll((id, estimate) -> estimate.withSource("pmu"));
    rig.pass(3000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @ParameterizedTest
  @ValueSource(longs = {-7000, -3_600_000, 60_000})
  void aMisdatedMoveEndsStableAtOnceAndTheSnapshotDoesNotSpringBack(long stepMs) {
    Estimate before = rig.meters.get("G2");
    rig.metersClockMs = stepMs;
    rig.meters.put("G2", before.withPoint(new OperatingPoint(1, 100, 0)));
    staysUnknown(6000);

    rig.meters.clear();
    staysUnknown(30_000);

    rig.metersClockMs = 0;
    rig.meters.put("G2", before);
    rig.pass(4000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @Test
  void misdatedMovesThatRecurAreHeldAcrossTheirGaps() {
    Estimate moved = rig.meters.get("G2").withPoint(new OperatingPoint(1, 100, 0));
    rig.send(moved.withTimeMs(rig.nowMs - 3_600_000));
    rig.pass(1900);
    for (int i = 0; i < 10; i++) {
      rig.send(moved.withTimeMs(rig.nowMs - 3_600_000));
      staysUnknown(1900);
    }
    rig.pass(4000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @Test
  void aCrowdOfSourcesDoesNotPushOutAMisdatedMove() {
    Estimate agreeing = rig.meters.get("G2").withTimeMs(rig.nowMs - 3_600_000);
    rig.send(agreeing.withSource("first").withPoint(new OperatingPoint(1, 100, 0)));
    for (int source = 0; source < 40; source++) {
      rig.send(agreeing.withSource("s" + source));
    }
    staysUnknown(1900);
  }

  @Test
  void aMisdatedSwingEndsStable() {
    rig.metersClockMs = -3_600_000;
    rig.meters.replaceAll((id, estimate) -> estimate.withSteady(false));
    staysUnknown(30_000);
  }

  @Test
  void misdatedRecordsThatAgreeWithTheSnapshotEndNothing() {
    rig.metersClockMs = -3_600_000;
    rig.pass(30_000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @Test
  void anUnreadableRecordOfAnUnknownSourceEndsStable() {
    rig.meters.clear();
    var doubt = Estimate.of("G2", 0, Double.NaN, Double.NaN, Double.NaN);
    var rejection =
        new Rejection(Instant.EPOCH, "G2", "not-json", "", new Rejection.Origin("t", 0, 0), "");
    rig.accept(
        new Arrival.Refused(rejection, rig.nowMs, new Arrival.Accepted(doubt, rig.nowMs, 0, 0)));
    staysUnknown(1900);
  }

  @Test
  void aBacklogEndsStable() {
    rig.devicesStalled = true;
    rig.pass(5000);
    rig.devicesStalled = false;
    rig.metersLagMs = 5000;
    rig.metersClockMs = -5000;
    rig.pass(100);
    staysUnknown(20_000);
  }

  @Test
  void aStalledDeviceTaskEndsStable() {
    rig.devicesStalled = true;
    rig.pass(7000);
    staysUnknown(20_000);
  }

  @Test
  void aRestartDoesNotForgetThatAUnitHasLeftTheSnapshot() {
    rig.meters.put("G2", rig.meters.get("G2").withInService(false));
    rig.pass(1000);
    rig.meters.clear();
    rig.restart(CountRig.outages(0), 1);
    staysUnknown(30_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"g2", "G2 ", "G-2", "\uFEFFG_2"})
  void anEstimateUnderANearlyRightIdEndsTheVerdictForAWhile(String id) {
    rig.send(Estimate.of("another grid's", rig.nowMs, 1, 0, 0));
    rig.pass(100);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);

    rig.send(Estimate.of(id, rig.nowMs, 1, 0, 0));
    rig.pass(100);
    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
    assertThat(rig.verdict().reasons()).singleElement().asString().contains("nearly G2");

    staysUnknown(9000);

    rig.pass(2200);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @Test
  void aNearlyRightIdThatComesSeldomIsHeldAcrossItsGaps() {
    rig.send(Estimate.of("g2", rig.nowMs, 1, 0, 0));
    rig.pass(30_000);
    for (int i = 0; i < 3; i++) {
      rig.send(Estimate.of("g1", rig.nowMs, 1, 0, 0));
      rig.send(Estimate.of("g2", rig.nowMs, 1, 0, 0));
      staysUnknown(30_000);
      assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
    }
    rig.pass(33_000);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  private void staysUnknown(long durationMs) {
    rig.modes.clear();
    rig.pass(durationMs);
    assertThat(rig.modes).isNotEmpty().allMatch(each -> each.finding() == Finding.UNKNOWN);
  }
}
