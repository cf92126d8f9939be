package io.gridcert.stream.modes;

import static io.gridcert.messaging.message.Alert.Kind.OUTAGE_DAMPING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridcert.core.judge.Estimate;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes.Finding;
import io.gridcert.messaging.message.OutageStudy;
import io.gridcert.messaging.message.OutageStudy.OutageFinding;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.Share;
import io.gridcert.stream.signal.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class OutageTasksTest {
  private static final ModeSettings GIVEN = CountRig.outages(0, "8-9/2", "5-6", "nowhere");

  private final CountRig rig = new CountRig("damped.yaml", UnaryOperator.identity(), GIVEN);

  @Test
  void theTasksShareTheOutagesAndFindTheSameAtAnyParallelism() {
    rig.publish("snapshots/intact.raw");
    List<List<String>> found = new ArrayList<>();
    for (int parallelism : List.of(1, 3, 8)) {
      rig.restart(CountRig.outages(3, "8-9/2", "5-6", "nowhere"), parallelism);
      rig.pass(3000);
      assertThat(rig.latest().outages().total()).isEqualTo(6);
      assertThat(rig.latest().outages().pending()).isZero();
      assertThat(rig.counters.stream().filter(counter -> counter.counts() > 0))
          .hasSize(Math.min(6, parallelism));
      found.add(
          rig.latest().outages().worst().stream()
              .map(one -> one.outage() + " " + one.finding() + " " + one.cause())
              .toList());
    }
    assertThat(found).containsOnly(found.get(0));
    assertThat(found.get(0))
        .contains("8-9/2 LOW_DAMPING null", "nowhere UNKNOWN not-in-grid")
        .noneMatch(one -> one.startsWith("5-6 STABLE"));
  }

  @Test
  void evidenceAgainstTheCountLeavesNoOutageStable() {
    rig.restart(CountRig.outages(0, "8-9/2", "G1", "G2", "G3", "G4"), 1);
    rig.publish("snapshots/intact.raw");
    rig.pass(3000);
    OutageStudy before = rig.latest().outages();
    assertThat(before.counts().get(Finding.STABLE)).isPositive();

    rig.send(Estimate.of("g2", rig.nowMs, 1, 0, 0));
    rig.pass(1500);

    OutageStudy doubted = rig.latest().outages();
    assertThat(doubted.counts())
        .containsEntry(Finding.STABLE, 0)
        .containsEntry(Finding.LOW_DAMPING, before.counts().get(Finding.LOW_DAMPING));
    assertThat(doubted.counts().values().stream().mapToInt(n -> n).sum()).isEqualTo(5);
    assertThat(doubted.worst()).hasSize(5).noneMatch(one -> one.finding() == Finding.STABLE);
  }

  @Test
  void aWeakOutageAlarmsWithAdviceAndClearsAfterARedispatch() {
    rig.publish("snapshots/intact.raw");
    rig.pass(4000);
    Alert raised = alarm("8-9/2").orElseThrow();
    assertThat(raised.message()).contains("after the loss of 8-9/2", "Redispatch: G1 -");
    OutageFinding foreseen =
        rig.latest().outages().worst().stream()
            .filter(one -> one.outage().equals("8-9/2"))
            .findFirst()
            .orElseThrow();

    // The flows differ only in who supplies the new losses.
    rig.publish("snapshots/tie-open.raw");
    rig.pass(10_000);
    assertThat(rig.latest().modes().get(0).damping())
        .isCloseTo(foreseen.mode().damping(), within(0.005));
    assertThat(alarm("8-9/2")).map(Alert::id).contains(raised.id());

    rig.publish("snapshots/redispatched.raw");
    rig.pass(8000);
    assertThat(alarm("8-9/2")).isEmpty();
  }

  @Test
  void noOutageAlarmsWhileTheIntactGridIsWeak() {
    rig.publish("snapshots/tie-open.raw");
    rig.pass(30_000);

    assertThat(rig.latest().outages().counts().get(Finding.LOW_DAMPING)).isPositive();
    assertThat(rig.alerts(OUTAGE_DAMPING)).isEmpty();
  }

  @Test
  void stuckTasksQueueNothingDelayNoFindingAndShowNoOldOutage() {
    rig.publish("snapshots/intact.raw");
    rig.pass(4000);
    rig.outagesStuck = true;
    for (String file :
        List.of("tie-open", "intact", "tie-open", "redispatched", "intact", "tie-open")) {
      rig.publish("snapshots/" + file + ".raw");
      rig.pass(2000);
    }

    assertThat(rig.outageWork).hasSize(2);
    assertThat(rig.latest().finding()).isEqualTo(Finding.LOW_DAMPING);
    assertThat(rig.latest().outages().pending()).isEqualTo(3);
    assertThat(alarm("8-9/2")).isPresent();

    rig.outagesStuck = false;
    rig.pass(2000);
    assertThat(rig.latest().outages().worst())
        .hasSize(3)
        .extracting(OutageFinding::pointTime)
        .containsOnly(rig.latest().point().time());
  }

  @Test
  void anAlarmKeepsItsIdThroughARestartAndEndsWhenItsOutageIsNoLongerStudied() {
    rig.publish("snapshots/intact.raw");
    rig.pass(4000);
    List<Alert> before = List.copyOf(rig.alerts);

    rig.restart(GIVEN, 3);
    rig.pass(10_000);
    assertThat(rig.alerts).isNotEmpty().isEqualTo(before);

    rig.restart(CountRig.outages(0), 1);
    rig.pass(1000);
    assertThat(rig.active(OUTAGE_DAMPING)).isEmpty();
    assertThat(rig.latest().outages()).isNull();
  }

  @Test
  void aWeakOutageStaysStudiedThroughAnEpochThatEndsBeforeItIsCounted() {
    rig.publish("snapshots/intact.raw");
    rig.pass(1000);
    List<CountRecord> shares = new ArrayList<>();
    var counter =
        new OutageCounter(
            Share.WHOLE,
            Runnable::run,
            new CountOutlet() {
              @Override
              public void forward(CountRecord share) {
                shares.add(share);
              }

              @Override
              public void signal(Signal signal) {}
            });

    counter.accept(order(1, "8-9/2"));
    counter.tick(rig.nowMs);
    counter.accept(order(2, "8-9/2"));
    counter.accept(order(3, "G1"));
    counter.tick(rig.nowMs);

    assertThat(((CountRecord.OutageShare) shares.get(1)).counted())
        .extracting(OutageFinding::outage)
        .containsExactly("8-9/2", "G1");
  }

  private CountRecord.OutageOrder order(long epoch, String outage) {
    CountRecord.OutageOrder last = rig.lastOrder;
    return new CountRecord.OutageOrder(
        epoch, last.grid(), last.point(), last.pointTimeMs(), List.of(outage), last.level(), true);
  }

  private Optional<Alert> alarm(String outage) {
    return rig.active(OUTAGE_DAMPING).stream()
        .filter(alert -> outage.equals(alert.subject()))
        .findFirst();
  }
}
