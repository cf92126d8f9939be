package io.gridcert.stream.alarm;

import static io.gridcert.messaging.message.Alert.Event.CLEARED;
import static io.gridcert.messaging.message.Alert.Event.RAISED;
import static io.gridcert.messaging.message.Alert.Kind.NOT_STEADY;
import static io.gridcert.stream.testing.MonitorRig.load;
import static org.assertj.core.api.Assertions.assertThat;

import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.testing.Samples;
import io.gridcert.messaging.message.Alert;
import io.gridcert.stream.input.Arrival;
import io.gridcert.stream.input.FeedFacts;
import io.gridcert.stream.input.ModeSettings;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.testing.MonitorRig;
import io.gridcert.stream.testing.OscillationReports;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NotSteadyAlarmsTest {
  private static final int DEVICES = 8;
  private static final Bundle BUNDLE =
      Samples.bundle(
          IntStream.range(0, DEVICES)
              .mapToObj(i -> Samples.load("L" + i))
              .toArray(Certificate[]::new));

  private final List<Arrival> log = new ArrayList<>();
  private MonitorRig rig = new MonitorRig(BUNDLE);

  @Test
  void isRaisedAfterThirtySecondsAndClearedAfterTheOffDelay() {
    swing(29_900, 1);
    assertThat(rig.alerts).isEmpty();
    swing(1300, 1);
    assertThat(rig.active())
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.kind()).isEqualTo(NOT_STEADY);
              assertThat(alarm.device()).isEqualTo("L0");
              assertThat(alarm.since().toEpochMilli()).isEqualTo(MonitorRig.START_MS);
            });
    swing(4900, 0);
    assertThat(rig.active()).hasSize(1);
    swing(300, 0);
    assertThat(rig.active()).isEmpty();
  }

  @Test
  void theDelayCanBeSet() {
    rig =
        new MonitorRig(
            BUNDLE,
            1,
            new MonitorSettings(
                0.05,
                1000,
                5000,
                0.02,
                2000,
                3000,
                5,
                ModeSettings.DEFAULTS,
                3000,
                FeedFacts.REAL));
    swing(4200, 1);
    assertThat(rig.active()).hasSize(1);
  }

  @Test
  void aSteadyMomentDoesNotPutItOffAndASteadySpellOrSilenceDoes() {
    swing(20_000, 1);
    swing(6000, 0);
    swing(20_000, 1);
    rig.pass(11_000);
    swing(20_000, 1);
    assertThat(rig.alerts(NOT_STEADY)).isEmpty();
    swing(1000, 0);
    swing(11_000, 1);
    rig.pass(60_000);
    assertThat(rig.alerts(NOT_STEADY)).extracting(Alert::event).containsExactly(RAISED);
  }

  @Test
  void manyDevicesShareOneAlarm() {
    swing(32_000, 6);
    assertThat(rig.alerts)
        .singleElement()
        .satisfies(
            alarm -> {
              assertThat(alarm.devices()).hasSize(6);
              assertThat(alarm.severity()).isEqualTo(Alert.Severity.HIGH);
            });
    swing(36_000, 1);
    assertThat(rig.active()).extracting(Alert::device).containsExactly("L0");
  }

  @Test
  void aCheckpointKeepsTheDelayAndAReplayRepeatsNothing() {
    swing(20_000, 1);
    rig.restart(BUNDLE, 3, rig.checkpoint());
    swing(12_000, 1);
    swing(6000, 0);
    swing(32_000, 1);
    rig.restart(BUNDLE, 1, Map.of());
    List.copyOf(log).forEach(rig::accept);
    swing(5000, 1);
    assertThat(rig.alerts).extracting(Alert::event).containsExactly(RAISED, CLEARED, RAISED);

    rig.restart(BUNDLE, 2, Map.of());
    swing(6000, 0);
    assertThat(rig.active()).isEmpty();
  }

  @Test
  void anOscillationStandsInForItsDevicesUntilItEnds() {
    Alert oscillation = OscillationReports.detected(0.8, rig.nowMs);
    rig.tell(OscillationReports.active(rig.nowMs, Set.of("L0"), oscillation));
    swing(32_000, 2);
    assertThat(rig.active()).extracting(Alert::device).containsExactly(null, "L1");
    rig.tell(OscillationReports.active(rig.nowMs, Set.of("L0", "L1"), oscillation));
    assertThat(rig.active()).extracting(Alert::kind).containsExactly(Alert.Kind.OSCILLATION);

    rig.tell(OscillationReports.ended(rig.nowMs, oscillation));
    swing(1200, 2);
    assertThat(rig.active()).extracting(Alert::device).containsExactlyInAnyOrder("L0", "L1");
    assertThat(rig.alerts.stream().map(Alert::id).distinct()).hasSize(4);
  }

  /** The first {@code unsteady} devices swing, and the rest are steady. */
  private void swing(long durationMs, int unsteady) {
    rig.repeat(
        durationMs,
        () -> {
          for (int i = 0; i < DEVICES; i++) {
            var arrival =
                new Arrival.Accepted(
                    rig.estimate("L" + i, load(0.5)).withSteady(i >= unsteady),
                    rig.nowMs,
                    0,
                    log.size());
            log.add(arrival);
            rig.accept(arrival);
          }
        });
  }
}
