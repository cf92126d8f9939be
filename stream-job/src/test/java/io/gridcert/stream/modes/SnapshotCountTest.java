package io.gridcert.stream.modes;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.messaging.message.Alert.Kind.LOW_DAMPING;
import static io.gridcert.messaging.message.Alert.Kind.MODEL_MISMATCH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.judge.Estimate;
import io.gridcert.core.snapshot.SolvedCase;
import io.gridcert.core.testing.TestFiles;
import io.gridcert.grid.dynamics.GridModel;
import io.gridcert.grid.file.Grid;
import io.gridcert.grid.file.GridFile;
import io.gridcert.grid.modes.Spectrum;
import io.gridcert.grid.snapshot.SnapshotFile;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.Modes.Finding;
import io.gridcert.messaging.message.StudiedPoint;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.SnapshotFeed.SnapshotInForce;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * The finding on the present point, from snapshots and estimates, and what it does to the verdict.
 */
class SnapshotCountTest {
  private static final String INTACT = "snapshots/intact.raw";
  private static final String TIE_OPEN = "snapshots/tie-open.raw";

  private CountRig rig = new CountRig("damped.yaml", UnaryOperator.identity(), CountRig.outages(0));

  @Test
  void aSnapshotAloneGivesTheDenseSolversAnswerAndEveryDeviceItsEstimate() {
    rig.publish(INTACT);
    rig.pass(60_000);

    Grid grid = GridFile.read(CountRig.EXAMPLE.resolve("damped.yaml"));
    double dense =
        Spectrum.of(GridModel.of(grid.facts(), grid.devices()).atDispatch(Map.of()))
            .distinct()
            .get(0)
            .damping();
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
    assertThat(rig.latest().modes().get(0).damping()).isCloseTo(dense, within(1e-5));
    assertThat(rig.latest().modes().get(0).shape()).hasSize(4);
    assertThat(rig.latest().point().snapshot()).isEqualTo("intact.raw");
    assertThat(rig.latest().point().estimates()).isZero();
    assertThat(rig.latest().assumptions()).anyMatch(one -> one.contains("40.0% constant power"));
    assertThat(rig.estimates).extracting(Estimate::device).containsExactly("G1", "G2", "G3", "G4");
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
    assertThat(rig.alerts).isEmpty();
  }

  @Test
  void anOpenTieEndsTheStableFindingBeforeItIsCountedAndItsAlarmCarriesTheAdvice() {
    rig.publish(INTACT);
    rig.pass(2000);
    rig.publish(TIE_OPEN);
    rig.pass(100);
    rig.presentStuck = true;
    rig.pass(200);
    assertThat(rig.latest().cause()).isEqualTo("not-computed");

    rig.presentStuck = false;
    rig.pass(3000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.LOW_DAMPING);
    assertThat(rig.latest().point().openBranches())
        .containsExactly(new StudiedPoint.OpenBranch(8, 9, "2"));
    assertThat(rig.alerts(LOW_DAMPING))
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .endsWith(rig.latest().advice().detail())
        .contains("Redispatch: G1 -");

    rig.publish("snapshots/redispatched.raw");
    rig.pass(7000);
    assertThat(rig.alerts(LOW_DAMPING)).extracting(Alert::event).containsExactly(RAISED, CLEARED);
  }

  @Test
  void anAlarmDoesNotWaitLongForItsAdviceWhichThenRevisesIt() {
    rig.publish(TIE_OPEN);
    while (rig.modes.isEmpty() || rig.latest().finding() == Finding.UNKNOWN) {
      rig.presentStuck = true;
      rig.pass(100);
      if (rig.latest().finding() == Finding.UNKNOWN && !rig.presentWork.isEmpty()) {
        rig.presentWork.remove().run();
      }
    }
    rig.pass(6500);
    assertThat(rig.alerts)
        .singleElement()
        .extracting(Alert::message)
        .asString()
        .doesNotContain("Redispatch");

    rig.presentStuck = false;
    rig.pass(10_000);
    assertThat(rig.alerts).hasSize(2).extracting(Alert::id).containsOnly(rig.alerts.get(0).id());
    assertThat(rig.alerts.get(1).message()).contains("Redispatch");
  }

  @Test
  void aSnapshotThatIsLostWithTheJobEndsBothGreensUntilItIsWithdrawn() {
    rig.publish(INTACT);
    rig.meter(INTACT, 1);
    rig.pass(1000);
    rig.snapshot = SnapshotInForce.NONE;
    rig.restart(CountRig.outages(0), 1);
    rig.pass(3000);
    assertThat(rig.latest().cause()).isEqualTo("snapshot-unreadable");
    assertThat(rig.verdict().reasons()).singleElement().asString().contains("Kafka has lost it");

    rig.snapshot = new SnapshotInForce(null, true);
    rig.pass(3000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  @Test
  void aSnapshotThatIsFaultyOrMisdatedEndsBothGreensUntilAGoodOneComes() {
    Map<String, SolvedCase> faulty =
        Map.of(
            "snapshot-unsolved",
                SnapshotFile.read(CountRig.EXAMPLE.resolve("two-area.raw"), rig.nowMs),
            "other-network",
                SnapshotFile.solve(TestFiles.project("examples/ieee39/ieee39.m"), rig.nowMs, false),
            "snapshot-too-old",
                SnapshotFile.read(CountRig.EXAMPLE.resolve(INTACT), rig.nowMs - 1_000_000),
            "snapshot-in-future",
                SnapshotFile.read(CountRig.EXAMPLE.resolve(INTACT), rig.nowMs + 1_000_000));
    faulty.forEach(
        (cause, snapshot) -> {
          rig.publish(INTACT);
          rig.pass(1000);
          assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
          assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
          rig.estimates.clear();

          rig.snapshot = new SnapshotInForce(snapshot);
          rig.pass(1500);
          assertThat(rig.latest().finding()).isEqualTo(Finding.UNKNOWN);
          assertThat(rig.latest().cause()).isEqualTo(cause);
          assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
          assertThat(rig.verdict().reasons()).containsExactly(rig.latest().detail());
          assertThat(rig.estimates).isEmpty();
        });
  }

  @Test
  void noMessageOutlivesItsSnapshot() {
    rig.restart(new ModeSettings(null, 1000, 0.05, 20_000, List.of(), 0), 1);
    Instant end = Instant.ofEpochMilli(rig.nowMs + 20_000);
    rig.publish(INTACT);
    rig.pass(21_000);

    assertThat(rig.modes)
        .filteredOn(one -> one.finding() == Finding.STABLE)
        .isNotEmpty()
        .noneMatch(one -> one.validUntil().isAfter(end));
    assertThat(rig.latest().cause()).isEqualTo("snapshot-too-old");
  }

  @Test
  void fresherEstimatesMoveTheSnapshotAndDoNotSpringBackWhenTheyStop() {
    rig.publish(TIE_OPEN);
    rig.pass(1000);
    rig.meter("snapshots/redispatched.raw", 1);
    rig.meters.keySet().retainAll(Set.of("G1", "G4"));
    rig.pass(3000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
    assertThat(rig.latest().point().estimates()).isEqualTo(2);
    assertThat(rig.latest().point().openBranchCount()).isOne();

    rig.meters.compute("G4", (id, estimate) -> estimate.withSteady(false));
    rig.pass(200);
    assertThat(rig.latest().cause()).isEqualTo("not-steady");

    rig.meters.compute("G4", (id, estimate) -> estimate.withSteady(true).withInService(false));
    rig.pass(200);
    rig.meters.clear();
    rig.pass(3000);
    assertThat(rig.latest().cause()).isEqualTo("stale-data");
    assertThat(rig.latest().detail()).contains("G4").doesNotContain("G1");
  }

  @Test
  void aStableFindingFromBeforeASwingDoesNotComeBackAfterIt() {
    rig.meter(INTACT, 1);
    rig.pass(2000);
    rig.presentStuck = true;
    rig.meters.compute("G4", (id, estimate) -> estimate.withSteady(false));
    rig.pass(500);
    rig.meter(INTACT, 1);
    rig.pass(2000);
    assertThat(rig.latest().cause()).isEqualTo("not-computed");

    rig.presentStuck = false;
    rig.pass(12_000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @Test
  void onlyTheNewestSnapshotWaitsForAStuckWorker() {
    rig.presentStuck = true;
    for (int i = 0; i < 20; i++) {
      rig.publish(i < 19 ? INTACT : TIE_OPEN);
      rig.pass(300);
    }
    assertThat(rig.presentWork).hasSize(1);
    assertThat(rig.verdicts).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);

    rig.presentStuck = false;
    rig.pass(1000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.LOW_DAMPING);
    assertThat(rig.modes).noneMatch(one -> one.finding() == Finding.STABLE);
  }

  @Test
  void aSimplifiedDeviceLeavesTheModesListedAndTheFindingUnknown() {
    rig =
        new CountRig(
            "damped.yaml",
            device -> device.toBuilder().simplified(List.of("No stabiliser.")).build(),
            CountRig.outages(0));
    rig.publish(INTACT);
    rig.pass(1000);

    assertThat(rig.latest().finding()).isEqualTo(Finding.UNKNOWN);
    assertThat(rig.latest().cause()).isEqualTo("simplified");
    assertThat(rig.latest().indicative()).isTrue();
    assertThat(rig.latest().modes()).isNotEmpty();
  }

  @Test
  void estimatesInPerUnitRaiseModelMismatchWhichOutlastsARestart() {
    rig.meter(INTACT, 1);
    rig.pass(2000);
    rig.meter(INTACT, 0.01);
    rig.pass(3000);
    assertThat(rig.latest().cause()).isEqualTo("poor-fit");
    assertThat(rig.alerts).isEmpty();

    rig.pass(4000);
    assertThat(rig.active(MODEL_MISMATCH))
        .singleElement()
        .extracting(Alert::subject)
        .isEqualTo("misfit");
    rig.verdicts.clear();
    rig.restart(CountRig.outages(0), 1);
    rig.pass(8000);
    assertThat(rig.verdicts).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);
    assertThat(rig.verdict().reasons()).singleElement().asString().contains("MW and Mvar");

    rig.meter(INTACT, 1);
    rig.pass(8000);
    assertThat(rig.alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  @Test
  void loadsBeyondTheirReserveEndTheGreenUntilTheyAreSeenToFall() {
    rig.meter(INTACT, 1.15);
    rig.pass(3000);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);

    rig.meter(INTACT, 1.26);
    rig.pass(3000);
    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
    rig.meters.clear();
    rig.pass(5000);
    assertThat(rig.verdict().reasons()).singleElement().asString().contains("allows 1.20");

    rig.meter(INTACT, 1.26);
    rig.verdicts.clear();
    rig.restart(CountRig.outages(0), 1);
    rig.pass(3000);
    assertThat(rig.verdicts).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);

    rig.meter(INTACT, 1);
    rig.pass(3000);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  @Test
  void aSwingAtTheStartDoesNotEndTheWaitForTheLoads() {
    rig.meter(INTACT, 1.26);
    rig.meters.replaceAll((id, estimate) -> estimate.withSteady(false));
    rig.pass(2000);
    assertThat(rig.latest().cause()).isEqualTo("not-steady");

    rig.presentStuck = true;
    rig.meter(INTACT, 1.26);
    rig.pass(2000);

    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
  }

  @Test
  void oneMeterInPerUnitIsNotHiddenByASnapshotOfTheRest() {
    rig.publish(INTACT);
    rig.meter(INTACT, 0.01);
    rig.meters.keySet().retainAll(Set.of("G2"));
    rig.pass(3000);

    assertThat(rig.latest().cause()).isEqualTo("poor-fit");
  }

  @Test
  void aGrowingModeEndsTheGreenAlsoAcrossARestart() {
    rig = new CountRig("grid.yaml", UnaryOperator.identity(), CountRig.outages(0));
    rig.publish(INTACT);
    rig.pass(3000);
    assertThat(rig.latest().finding()).isEqualTo(Finding.UNSTABLE);
    assertThat(rig.verdict().reasons()).singleElement().asString().contains("growing mode");

    rig.verdicts.clear();
    rig.restart(CountRig.outages(0), 1);
    rig.pass(3000);
    assertThat(rig.verdicts).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);
  }

  @Test
  void aGrowingModeEndsTheGreenThoughTheCountFailsBeforeItsAlarm() {
    rig = new CountRig("grid.yaml", UnaryOperator.identity(), CountRig.outages(0));
    rig.publish(INTACT);
    rig.pass(600);
    assertThat(rig.latest().finding()).isEqualTo(Finding.UNSTABLE);

    rig.snapshot = new SnapshotInForce(null, true);
    rig.verdicts.clear();
    rig.pass(5000);
    assertThat(rig.latest().cause()).isEqualTo("stale-data");
    assertThat(rig.alerts(LOW_DAMPING)).isEmpty();
    assertThat(rig.verdicts).isNotEmpty().allMatch(one -> one.state() == GridState.UNKNOWN);
  }

  @Test
  void aSnapshotsTopicThatCannotBeReadEndsBothGreens() {
    rig.publish(INTACT);
    rig.pass(2000);
    SnapshotInForce last = rig.snapshot;

    rig.snapshot = null;
    rig.pass(200);
    assertThat(rig.latest().finding()).isEqualTo(Finding.UNKNOWN);
    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);

    rig.snapshot = last;
    rig.pass(200);
    assertThat(rig.latest().finding()).isEqualTo(Finding.STABLE);
  }

  @Test
  void aStalledCountTakesTheGreenWithItWithinFourSeconds() {
    rig.meter(INTACT, 1);
    rig.pass(1000);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
    Instant limit = Instant.ofEpochMilli(rig.nowMs + 4000);

    rig.countStalled = true;
    rig.pass(5000);
    assertThat(rig.verdicts)
        .filteredOn(verdict -> verdict.state() == GridState.CERTIFIED)
        .noneMatch(verdict -> verdict.validUntil().isAfter(limit));
    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
  }
}
