package io.gridcert.app.oscillations;

import io.gridcert.core.oscillation.DeviceSwing;
import io.gridcert.core.oscillation.MeasuredDevices;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.oscillation.OscillationMonitor;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.samples.SampledQuantity;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps what a plot needs of a recording, while a monitor passes over it. */
final class RecordingSketch implements Consumer<List<SampleBatch>> {
  static final List<SampledQuantity> POWERS = List.of(SampledQuantity.P, SampledQuantity.Q);
  static final int CLOSE_UP_S = 20;
  static final int MOST_CLOSE_UPS = 50;

  private static final int MOST_LINES = 6;
  private static final int SPECTRUM_EVERY_S = 10;

  /** The seconds before {@code endSecond}, at the sources and at the devices that swing most. */
  record SwingCloseUp(
      long endSecond,
      Map<SampledQuantity, Map<String, double[]>> traces,
      Map<SampledQuantity, double[]> spectra) {}

  private record OscillationKey(long detectedSecond, double detectedHz) {
    OscillationKey(Oscillation oscillation) {
      this(oscillation.detectedSecond(), oscillation.detectedHz());
    }
  }

  private final OscillationMonitor monitor;
  private final Map<SampledQuantity, Map<String, PowerEnvelope>> envelopes =
      new EnumMap<>(SampledQuantity.class);
  private final Map<SampledQuantity, double[]> powerSums = new EnumMap<>(SampledQuantity.class);
  private final Map<String, String> drawnSources = new HashMap<>();
  private final Map<OscillationKey, SwingCloseUp> closeUps = new HashMap<>();
  private long firstSecond = Long.MAX_VALUE;
  private int windows;

  RecordingSketch(OscillationMonitor monitor) {
    this.monitor = monitor;
  }

  /** Takes the second that the monitor has just taken. */
  @Override
  public void accept(List<SampleBatch> batches) {
    long second = batches.get(0).second();
    firstSecond = Math.min(firstSecond, second);
    for (SampleBatch batch : batches) {
      if (drawnSources
          .computeIfAbsent(batch.device(), id -> batch.source())
          .equals(batch.source())) {
        POWERS.forEach(quantity -> trace(batch, quantity));
      }
    }
    long ageS = second + 1 - firstSecond;
    if (ageS >= CLOSE_UP_S && ageS % SPECTRUM_EVERY_S == 0) {
      windows++;
      for (SampledQuantity quantity : POWERS) {
        double[] spectrum = monitor.devices().spectrum(monitor.devices().ids(), quantity);
        double[] sum = powerSums.computeIfAbsent(quantity, q -> new double[spectrum.length]);
        Arrays.setAll(sum, bin -> sum[bin] + spectrum[bin] * spectrum[bin]);
      }
    }
    for (Oscillation each : monitor.active()) {
      var key = new OscillationKey(each);
      boolean inStrength =
          each.size().mw() + each.size().mvar() >= 0.7 * (each.peak().mw() + each.peak().mvar());
      if (closeUps.containsKey(key) ? inStrength : closeUps.size() < MOST_CLOSE_UPS) {
        closeUps.put(key, closeUp(each, second + 1));
      }
    }
  }

  long firstSecond() {
    return firstSecond;
  }

  /** Of the devices that move most. */
  List<Map.Entry<String, PowerEnvelope>> envelopes(SampledQuantity quantity) {
    return envelopes.getOrDefault(quantity, Map.of()).entrySet().stream()
        .map(each -> Map.entry(each.getValue().range(), each))
        .sorted(Comparator.comparingDouble(ranked -> -ranked.getKey()))
        .limit(MOST_LINES)
        .map(Map.Entry::getValue)
        .toList();
  }

  /** The root mean square, over the recording, of {@link MeasuredDevices#spectrum}. */
  double[] meanSpectrum(SampledQuantity quantity) {
    return Arrays.stream(powerSums.getOrDefault(quantity, new double[0]))
        .map(sum -> Math.sqrt(sum / windows))
        .toArray();
  }

  /** From the last time that it was near its greatest size. */
  Optional<SwingCloseUp> closeUp(Oscillation oscillation) {
    return Optional.ofNullable(closeUps.get(new OscillationKey(oscillation)));
  }

  private void trace(SampleBatch batch, SampledQuantity quantity) {
    PowerEnvelope envelope =
        envelopes
            .computeIfAbsent(quantity, q -> new TreeMap<>())
            .computeIfAbsent(batch.device(), id -> new PowerEnvelope());
    for (int i = 0; i < SampleBatch.RATE; i++) {
      if (batch.isGood(i)) {
        envelope.add(
            (batch.second() - firstSecond) * SampleBatch.RATE + i, batch.values(quantity)[i]);
      }
    }
  }

  private SwingCloseUp closeUp(Oscillation oscillation, long endSecond) {
    MeasuredDevices devices = monitor.devices();
    List<String> shown =
        Stream.concat(
                oscillation.source().devices().stream(),
                oscillation.devices().stream().map(DeviceSwing::device))
            .distinct()
            .filter(devices.ids()::contains)
            .limit(MOST_LINES)
            .toList();
    Map<SampledQuantity, Map<String, double[]>> traces = new EnumMap<>(SampledQuantity.class);
    Map<SampledQuantity, double[]> spectra = new EnumMap<>(SampledQuantity.class);
    for (SampledQuantity quantity : POWERS) {
      Map<String, double[]> lines = new LinkedHashMap<>();
      shown.forEach(id -> lines.put(id, devices.trace(id, quantity, CLOSE_UP_S)));
      traces.put(quantity, lines);
      spectra.put(quantity, devices.spectrum(shown, quantity));
    }
    return new SwingCloseUp(endSecond, traces, spectra);
  }
}
