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
import io.gridcert.stream.testing.OscillationReports;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuredCrossCheckTest {
  private static final Instant T = Instant.parse("2026-03-01T12:00:00Z");

  private MeasuredCrossCheck check = new MeasuredCrossCheck();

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
    check.checked(count(0, modelHz, modelDamping));
    check.accept(measured(60, mode(60, hz, damping, error)));

    assertThat(check.checked(count(61, modelHz, modelDamping)).finding())
        .isEqualTo(contradicts ? Finding.UNKNOWN : Finding.STABLE);
    assertThat(check.takeAlerts())
        .hasSize(contradicts ? 1 : 0)
        .allMatch(alert -> alert.kind() == Alert.Kind.MODEL_MISMATCH);
  }

  @Test
  void aWeakModeThatTheCountSawBeforeARedispatchIsNoMismatch() {
    check.checked(count(0, 0.6, 0.01));
    check.checked(count(300, 0.6, 0.08));
    check.accept(measured(360, mode(360, 0.6, 0.015, 0.005)));
    assertThat(check.takeAlerts()).isEmpty();
  }

  @Test
  void aMismatchOutlastsARestartAndSilenceAndEndsWithABetterMeasurement() throws IOException {
    check.checked(count(0, 0.6, 0.08));
    check.accept(measured(60, mode(60, 0.6, 0.015, 0.005)));
    Alert raised = check.takeAlerts().get(0);
    assertThat(raised.message()).contains("0.60 Hz", "1.5% ± 0.5%", "8.0%", "G1");

    byte[] saved = check.saved();
    check = new MeasuredCrossCheck();
    check.restore(saved);
    for (int s = 100; s < 2000; s++) {
      check.accept(answer(s, MeasuredState.UNKNOWN, List.of(), List.of()));
    }
    assertThat(check.checked(count(2000, 0.6, 0.08)).cause()).isEqualTo("measured-damping");

    check.accept(measured(2060, mode(2060, 0.6, 0.07, 0.015)));
    assertThat(check.checked(count(2061, 0.6, 0.08)).finding()).isEqualTo(Finding.STABLE);
    assertThat(check.takeAlerts())
        .extracting(Alert::id, Alert::event)
        .containsExactly(
            tuple(raised.id(), Alert.Event.RAISED), tuple(raised.id(), Alert.Event.CLEARED));
  }

  @ParameterizedTest
  @CsvSource({"ADVISORY, STABLE", "MEDIUM, UNKNOWN", "HIGH, UNKNOWN"})
  void anOscillationThatMattersEndsStable(Alert.Severity severity, Finding finding) {
    var oscillation =
        new ActiveOscillation(
            "0.8 Hz",
            severity,
            T,
            T,
            true,
            "",
            OscillationReports.detected(0.8, 0).oscillation(),
            List.of(),
            List.of(),
            null);
    check.accept(answer(0, MeasuredState.OSCILLATING, List.of(oscillation), List.of()));
    assertThat(check.checked(count(1, 0.6, 0.08)).finding()).isEqualTo(finding);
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
