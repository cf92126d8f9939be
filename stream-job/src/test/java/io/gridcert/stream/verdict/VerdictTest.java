package io.gridcert.stream.verdict;

import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.bundle.GridFacts;
import io.gridcert.core.bundle.Proof;
import io.gridcert.core.judge.DeviceState;
import io.gridcert.core.judge.Estimate;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.GridState;
import io.gridcert.messaging.message.MessageCodec;
import io.gridcert.messaging.message.Verdict;
import io.gridcert.stream.testing.MonitorRig;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final List<Certificate> LOADS = loads(12);
  private static final Bundle BUNDLE = Samples.bundle(LOADS.toArray(Certificate[]::new));

  private final MonitorRig rig = new MonitorRig(BUNDLE);

  @Test
  void everyDeviceIsNeeded() {
    rig.repeat(
        2000,
        () -> LOADS.stream().skip(1).forEach(each -> rig.send(each.device().id(), load(0.5))));
    assertThat(rig.verdicts).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);
    assertThat(rig.verdict().reasons())
        .containsExactly("L0 is UNKNOWN: no estimate has arrived yet.");
    feed(rig, 200);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
    assertThat(rig.verdict().reasons()).isEmpty();
    assertThat(rig.verdict().assumptions()).isEqualTo(Bundle.LIMITS);
  }

  @Test
  void badNewsDoesNotWaitForATick() {
    feed(rig, 1000);
    rig.send(rig.estimate("L3", load(0.5)).withSteady(false));
    assertThat(rig.verdict().state()).isEqualTo(GridState.UNKNOWN);
    rig.send("L4", load(-0.5));
    assertThat(rig.verdict().state()).isEqualTo(GridState.NOT_CERTIFIED);
    assertThat(rig.verdict().reasons().get(0)).startsWith("L4 is OUTSIDE");
  }

  @Test
  void aSteadyGridGetsAVerdictASecond() {
    feed(rig, 1000);
    rig.verdicts.clear();
    feed(rig, 10_000);
    assertThat(rig.verdicts).hasSize(10);
    assertThat(rig.verdict().pipeline().latencyP99Ms()).isZero();
  }

  @Test
  void aStalledSubtaskEndsTheGreenWithinFourSeconds() {
    feed(rig, 1000);
    rig.stalled.add(1);
    Instant limit = Instant.ofEpochMilli(rig.nowMs + 4000);
    feed(rig, 6000);
    assertThat(rig.verdicts)
        .filteredOn(verdict -> verdict.state() == GridState.CERTIFIED)
        .isNotEmpty()
        .allMatch(verdict -> !verdict.validUntil().isAfter(limit));
    assertThat(rig.verdict().reasons().get(0)).contains("no current word");
    assertThat(rig.verdict().counts().get(DeviceState.UNKNOWN)).isBetween(1, 11);
  }

  @Test
  void aVerdictNeverMixesTwoBundles() {
    feed(rig, 1000);
    Bundle next =
        Bundle.of(
            new GridFacts("next", 100, 60, BUNDLE.grid().conditions(), List.of(), null, null),
            LOADS);
    rig.verdicts.clear();
    rig.swap(next, 0);
    feed(rig, 2000);
    assertThat(rig.verdicts).isNotEmpty().allMatch(verdict -> verdict.state() == GridState.UNKNOWN);
    rig.swap(next, 1);
    assertThat(rig.verdict())
        .extracting(Verdict::state, Verdict::bundleHash)
        .containsExactly(GridState.CERTIFIED, next.hash());
  }

  @Test
  void nothingStaysGreenOnACertificateThatWasReplaced() {
    var grid = new MonitorRig(Samples.bundle(Samples.load("L")));
    grid.hold(1000, "L", load(0.5));
    grid.swap(
        Samples.bundle(
            Certificate.of(
                Samples.load("L").device(), "", new Proof.Refused("no damping"), List.of())));
    assertThat(grid.status("L").detail()).contains("no damping");
    assertThat(grid.verdict().state()).isEqualTo(GridState.UNKNOWN);
  }

  @Test
  void restoredStateIsNeverGreenByItself() {
    feed(rig, 1000);
    rig.restart(BUNDLE, 3, rig.checkpoint());
    rig.verdicts.clear();
    rig.statuses.clear();
    rig.pass(2000);
    assertThat(rig.statuses).isNotEmpty().allMatch(status -> status.state() == DeviceState.UNKNOWN);
    assertThat(rig.verdicts).allMatch(verdict -> verdict.state() == GridState.UNKNOWN);
    feed(rig, 100);
    assertThat(rig.verdict().state()).isEqualTo(GridState.CERTIFIED);
  }

  @ParameterizedTest
  @CsvSource({"UNTESTED, UNKNOWN", "FAILS, NOT_CERTIFIED"})
  void theNetworksConditionsCapTheVerdict(GridFacts.Outcome outcome, GridState expected) {
    var condition = new GridFacts.Condition("passive", outcome, "What was found.");
    var grid =
        new MonitorRig(
            Bundle.of(
                new GridFacts("g", 100, 60, List.of(condition), List.of("If."), null, null),
                LOADS));
    feed(grid, 2000);
    assertThat(grid.verdict().state()).isEqualTo(expected);
    assertThat(grid.verdict().reasons()).containsExactly("What was found.");
    assertThat(grid.verdict().assumptions()).contains("If.");
  }

  @ParameterizedTest
  @CsvSource({
    "true, , CERTIFIED, ",
    "false, , CONDITIONAL, proposed",
    "true, No stabiliser., CONDITIONAL, No stabiliser."
  })
  void proposedControllersAndSimplifiedModelsMakeItConditional(
      boolean installed, String simplified, GridState expected, String assumption) {
    var machine =
        Samples.machine("G")
            .controllerInstalled(installed)
            .simplified(simplified == null ? List.of() : List.of(simplified));
    var grid =
        new MonitorRig(
            Samples.bundle(Samples.certify(machine), Samples.load("L0"), Samples.load("L1")));
    grid.send(
        grid.estimate("G", Samples.INSIDE)
            .withSide(Estimate.Side.DEVICE)
            .withControllerInService(true));
    feed(grid, 1000);
    assertThat(grid.verdict().state()).isEqualTo(expected);
    if (assumption != null) {
      assertThat(grid.verdict().assumptions()).anyMatch(each -> each.contains(assumption));
    }
  }

  @Test
  void anEmptyBundleCertifiesNothing() {
    var grid = new MonitorRig(Samples.bundle());
    grid.pass(2000);
    assertThat(grid.verdict().state()).isEqualTo(GridState.UNKNOWN);
  }

  @Test
  void theVerdictOfALargeGridIsSmall() {
    var grid = new MonitorRig(Samples.bundle(loads(10_000).toArray(Certificate[]::new)));
    grid.pass(1100);
    assertThat(grid.verdict().reasons()).singleElement().asString().contains("and 9995 more");
    assertThat(MessageCodec.encode(grid.verdict())).hasSizeLessThan(2000);
  }

  private static void feed(MonitorRig grid, long durationMs) {
    grid.repeat(durationMs, () -> LOADS.forEach(each -> grid.send(each.device().id(), load(0.5))));
  }

  private static List<Certificate> loads(int count) {
    return IntStream.range(0, count).mapToObj(i -> Samples.load("L" + i)).toList();
  }
}
