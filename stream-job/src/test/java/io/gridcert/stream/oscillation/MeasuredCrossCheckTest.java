package io.gridcert.stream.oscillation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Modes;
import io.gridcert.messaging.message.Modes.Finding;
import io.gridcert.messaging.message.Oscillations;
import io.gridcert.messaging.message.Oscillations.ActiveOscillation;
import io.gridcert.messaging.message.Oscillations.MeasuredState;
import io.gridcert.messaging.message.Oscillations.ModeMeasurement;
import io.gridcert.stream.alarm.Ledger;
import io.gridcert.stream.input.MonitorSettings;
import io.gridcert.stream.signal.Signal;
import io.gridcert.stream.testing.OscillationReports;
import io.gridcert.stream.verdict.ContraryEvidence;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuredCrossCheckTest {
  private static final Instant T = Instant.parse("2026-03-01T12:00:00Z");

  private MeasuredCrossCheck check = new MeasuredCrossCheck();
  private final List<Alert> alerts = new ArrayList<>();
  private Ledger ledger = new Ledger(MonitorSettings.DEFAULTS, alerts::add);

  @ParameterizedTest
  @CsvSource({
    // The model's mode, the measured one, and whether they contradict.
    "0.60, 0.08, 0.62, 0.02, 0.01, true",
    "0.60, 0.08, 0.62, 0.06, 0.01, false",
    "0.60, 0.08, 0.62, 0.02, 0.03, false",
    "1.40, 0.04, 0.62, 0.04, 0.01, true",
    "1.40, 0.04, 0.62, 0.15, 0.01, false",
    "0.60, 0.04, 0.61, 0.12, 0.01, true",
    "0.60, 0.04, 0.65, 0.12, 0.01, false"
  })
  void onlyAConfidentContradictionEndsStable(
      double modelHz,
      double modelDamping,
      double hz,
      double damping,
      double error,
      boolean contradicts) {
    published(count(0, modelHz, modelDamping));
    answered(measured(60, mode(60, hz, damping, error)));

    assertThat(published(count(61, modelHz, modelDamping)).finding())
        .isEqualTo(contradicts ? Finding.UNKNOWN : Finding.STABLE);
    assertThat(alerts)
        .hasSize(contradicts ? 1 : 0)
        .allMatch(alert -> alert.kind() == Alert.Kind.MODEL_MISMATCH);
  }

  @Test
  void aWeakModeThatTheCountSawBeforeARedispatchIsNoMismatch() {
    published(count(0, 0.6, 0.01));
    published(count(300, 0.6, 0.08));
    answered(measured(360, mode(360, 0.6, 0.015, 0.005)));
    assertThat(alerts).isEmpty();
  }

  @Test
  void aMismatchOutlastsARestartAndSilenceAndEndsWithABetterMeasurement() throws IOException {
    published(count(0, 0.6, 0.08));
    answered(measured(60, mode(60, 0.6, 0.015, 0.005)));
    Alert raised = alerts.get(0);
    assertThat(raised.message()).contains("0.60 Hz", "1.5% ± 0.5%", "8.0%", "G1");

    byte[] saved = check.saved();
    check = new MeasuredCrossCheck();
    check.restore(saved);
    for (int s = 100; s < 2000; s++) {
      answered(answer(s, MeasuredState.UNKNOWN, List.of(), List.of()));
    }
    assertThat(published(count(2000, 0.6, 0.08)).cause()).isEqualTo("measured-damping");

    answered(measured(2060, mode(2060, 0.6, 0.07, 0.015)));
    assertThat(published(count(2061, 0.6, 0.08)).finding()).isEqualTo(Finding.STABLE);
    assertThat(alerts)
        .extracting(Alert::id, Alert::event)
        .containsExactly(
            tuple(raised.id(), Alert.Event.RAISED), tuple(raised.id(), Alert.Event.CLEARED));
  }

  @Test
  void anotherMeasurementClearsNothingUntilACountAgreesWithIt() {
    published(count(0, 0.6, 0.08));
    answered(measured(60, mode(60, 0.6, 0.03, 0.005)));
    answered(measured(2000, mode(2000, 0.6, 0.005, 0.005)));

    assertThat(published(count(2020, 0.6, 0.08)).cause()).isEqualTo("measured-damping");
  }

  @ParameterizedTest
  @CsvSource({"ADVISORY, STABLE", "MEDIUM, UNKNOWN", "HIGH, UNKNOWN"})
  void anOscillationThatMattersEndsStable(Alert.Severity severity, Finding finding) {
    ledger.recall(OscillationReports.detected(0.8, 0).toBuilder().severity(severity).build());
    assertThat(published(count(1, 0.6, 0.08)).finding()).isEqualTo(finding);
  }

  @Test
  void aMismatchThatNoCheckpointHoldsStillEndsStableUntilTheGridHasBeenCalm() {
    published(count(0, 0.6, 0.08));
    answered(measured(60, mode(60, 0.6, 0.015, 0.005)));

    check = new MeasuredCrossCheck();
    ledger = new Ledger(MonitorSettings.DEFAULTS, alerts::add);
    List.copyOf(alerts).forEach(ledger::recall);
    assertThat(published(count(70, 0.6, 0.08)).cause()).isEqualTo("measured-damping");

    for (int s = 100; s < 700; s++) {
      answered(answer(s, MeasuredState.QUIET, List.of(), List.of()));
    }
    assertThat(published(count(700, 0.6, 0.08)).finding()).isEqualTo(Finding.STABLE);
  }

  private Modes published(Modes counted) {
    check.accept(counted);
    tellTheLedger();
    return new ContraryEvidence(ledger::active).checked(counted, counted.time().toEpochMilli());
  }

  private void answered(Oscillations answer) {
    check.accept(answer);
    tellTheLedger();
  }

  private void tellTheLedger() {
    check.takeAlerts().forEach(alert -> ledger.accept(new Signal.Alarm(alert), T.toEpochMilli()));
  }

  private static Modes count(int second, double hz, double damping) {
    var mode = new Modes.Mode(hz, damping, 0, 0, List.of(new Modes.Participant("G1", 0.6)));
    Instant now = T.plusSeconds(second);
    return new Modes(
        now,
        Modes.State.KNOWN,
        null,
        "",
        0.0,
        0.03,
        List.of(mode),
        "hash",
        now,
        false,
        damping < 0.03 ? Finding.LOW_DAMPING : Finding.STABLE,
        null,
        null,
        0.1,
        1,
        List.of(),
        null,
        null);
  }

  private static ModeMeasurement mode(int second, double hz, double damping, double error) {
    return new ModeMeasurement(hz, damping, error, List.of("G1"), "ambient", T.plusSeconds(second));
  }

  private static Oscillations measured(int second, ModeMeasurement mode) {
    return answer(second, MeasuredState.QUIET, List.of(), List.of(mode));
  }

  private static Oscillations answer(
      int second,
      MeasuredState state,
      List<ActiveOscillation> active,
      List<ModeMeasurement> modes) {
    Instant now = T.plusSeconds(second);
    return new Oscillations(now, now, state, null, "", now, 1, 1, List.of(), 5.0, active, modes);
  }
}
