package io.gridcert.stream.oscillation;

import static io.gridcert.stream.oscillation.OscillationAlerts.rounded;
import static java.util.Objects.requireNonNull;

import io.gridcert.core.oscillation.DeviceSwing;
import io.gridcert.core.oscillation.MeasuredDevices;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.oscillation.SearchBand;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.samples.SampledQuantity;
import io.gridcert.messaging.message.Alert;
import io.gridcert.messaging.message.Oscillations.ActiveOscillation;
import io.gridcert.messaging.message.Oscillations.AmplitudeSpectrum;
import io.gridcert.messaging.message.Oscillations.PowerTrace;
import io.gridcert.messaging.message.Oscillations.SwingingDevice;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an operator is shown of an oscillation: each device's part, traces and a spectrum. */
final class OscillationEvidence {
  private static final int MOST_TRACES = 4;
  private static final int SHORTEST_TRACE_S = 20;
  private static final int CYCLES_A_TRACE = 5;

  private OscillationEvidence() {}

  /** The samples end at {@code second}. A restored job has none at first. */
  static ActiveOscillation of(
      Oscillation oscillation, Alert alert, MeasuredDevices samples, long second, boolean seen) {
    List<String> held = alert.devices().stream().filter(samples.ids()::contains).toList();
    int spanS =
        (int)
            Math.max(
                SHORTEST_TRACE_S,
                Math.min(SearchBand.LONGEST_S, CYCLES_A_TRACE / oscillation.hz()));
    return new ActiveOscillation(
        requireNonNull(alert.subject()),
        alert.severity(),
        alert.since(),
        alert.time(),
        seen,
        alert.message(),
        requireNonNull(alert.oscillation()),
        oscillation.devices().stream().map(OscillationEvidence::part).toList(),
        held.stream()
            .limit(MOST_TRACES)
            .map(device -> trace(samples, device, second, spanS))
            .toList(),
        held.isEmpty() ? null : spectrum(samples, held));
  }

  private static SwingingDevice part(DeviceSwing swing) {
    return new SwingingDevice(
        swing.device(),
        swing.tieLine(),
        rounded(swing.amplitudeMw()),
        rounded(swing.amplitudeMvar()),
        swing.energyFlow(),
        swing.hasClearFlow());
  }

  private static PowerTrace trace(MeasuredDevices samples, String device, long second, int spanS) {
    return new PowerTrace(
        device,
        Instant.ofEpochSecond(second - spanS),
        SampleBatch.RATE,
        withGaps(samples.trace(device, SampledQuantity.P, spanS)),
        withGaps(samples.trace(device, SampledQuantity.Q, spanS)));
  }

  private static AmplitudeSpectrum spectrum(MeasuredDevices samples, List<String> devices) {
    return new AmplitudeSpectrum(
        MeasuredDevices.spectrumBinHz(),
        listed(samples.spectrum(devices, SampledQuantity.P)),
        listed(samples.spectrum(devices, SampledQuantity.Q)));
  }

  private static List<Double> listed(double[] values) {
    return Arrays.stream(values).map(OscillationAlerts::rounded).boxed().toList();
  }

  private static List<@Nullable Double> withGaps(double[] values) {
    List<@Nullable Double> list = new ArrayList<>(values.length);
    for (double value : values) {
      list.add(Double.isNaN(value) ? null : Double.valueOf(rounded(value)));
    }
    return list;
  }
}
