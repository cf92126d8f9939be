package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.samples.HannWindow;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.samples.SampleHistory;
import io.gridcert.core.samples.SampledQuantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The last 40 s of every device's samples, and what can be measured in them. */
@Internal
public final class MeasuredDevices {
  private static final int FORGET_AFTER_S = 600;

  private final Map<String, SampleHistory> histories = new TreeMap<>();
  private final Map<String, SampleBatch> latest = new HashMap<>();
  private long second;

  void add(long endSecond, List<DeviceScan> scans) {
    second = endSecond;
    for (DeviceScan scan : scans) {
      SampleBatch batch = scan.batch();
      latest.put(batch.device(), batch);
      histories
          .computeIfAbsent(
              batch.device(),
              id -> new SampleHistory(SearchBand.LONGEST_S + 1, SampledQuantity.ANGLE))
          .add(batch);
    }
    histories.values().removeIf(history -> second - history.endSecond() > FORGET_AFTER_S);
    latest.keySet().retainAll(histories.keySet());
  }

  /** Every device that has sent samples in the last ten minutes. */
  public Set<String> ids() {
    return Collections.unmodifiableSet(histories.keySet());
  }

  /** The device's last samples; NaN where there is no good one. */
  public double[] trace(String device, SampledQuantity quantity, int spanS) {
    return history(device).values(quantity, second, spanS * SampleBatch.RATE);
  }

  /** In each bin of {@link #spectrumBinHz} from 0 Hz, the largest amplitude of these devices. */
  public double[] spectrum(Collection<String> devices, SampledQuantity quantity) {
    SearchBand band = SearchBand.FAST;
    double[] largest = new double[(int) (SampleBatch.HIGHEST_HZ / band.binHz) + 2];
    for (String device : devices) {
      HannWindow window = window(device, quantity, band.windowS, 0);
      if (window.coverage() >= PeakScanner.LEAST_COVERAGE) {
        double[] own = band.amplitudes(window.changeSpectrum(band.bins()));
        Arrays.setAll(largest, bin -> bin < 2 ? 0 : Math.max(largest[bin], own[bin]));
      }
    }
    return largest;
  }

  public static double spectrumBinHz() {
    return SearchBand.FAST.binHz;
  }

  /** The largest first. */
  List<DeviceSwing> swings(double hz, int spanS, double growthPerS) {
    return histories.entrySet().stream()
        .flatMap(
            each ->
                DeviceSwing.measure(
                    latest(each.getKey()), each.getValue(), second, spanS, hz, growthPerS)
                    .stream())
        .sorted(Comparator.comparingDouble(swing -> -swing.amplitudeMva()))
        .toList();
  }

  /** The size in a window of this length that ended so long ago. */
  Oscillation.SwingSize size(Collection<String> devices, double hz, int lengthS, int endsAgoS) {
    Oscillation.SwingSize size = Oscillation.SwingSize.NONE;
    for (String device : devices) {
      double mw = amplitude(window(device, SampledQuantity.P, lengthS, endsAgoS), hz);
      double mvar = amplitude(window(device, SampledQuantity.Q, lengthS, endsAgoS), hz);
      double share = Math.max(mw, mvar) / latest(device).ratingMva();
      size = size.max(new Oscillation.SwingSize(mw, mvar, Double.isNaN(share) ? 0 : share));
    }
    return size;
  }

  /** The frequency near {@code hz} at which these devices swing most. */
  double refinedHz(List<String> devices, double hz, int spanS) {
    List<HannWindow> windows = new ArrayList<>();
    for (String device : devices) {
      windows.add(window(device, SampledQuantity.P, spanS, 0));
      windows.add(window(device, SampledQuantity.Q, spanS, 0));
    }
    return IntStream.rangeClosed(-20, 20)
        .mapToObj(step -> hz + 0.001 * step)
        .map(
            trial ->
                Map.entry(
                    trial,
                    windows.stream()
                        .mapToDouble(w -> Math.pow(amplitude(w, trial) * HannWindow.gain(trial), 2))
                        .sum()))
        .max(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }

  /** How many seconds ago a swing of these devices began. */
  int startedAgoS(List<String> devices, double hz) {
    double[] energy = new double[SearchBand.LONGEST_S + 1];
    for (String device : devices) {
      for (SampledQuantity quantity : List.of(SampledQuantity.P, SampledQuantity.Q)) {
        double[] own =
            history(device).changes(quantity, second, SearchBand.LONGEST_S).energyIfStarted(hz);
        Arrays.setAll(energy, s -> energy[s] + own[s]);
      }
    }
    return IntStream.range(0, energy.length)
        .boxed()
        .max(Comparator.comparingDouble(s -> energy[s]))
        .orElseThrow();
  }

  private HannWindow window(String device, SampledQuantity quantity, int lengthS, int endsAgoS) {
    return history(device).changes(quantity, second - endsAgoS, lengthS).window();
  }

  private static double amplitude(HannWindow window, double hz) {
    return window.coverage() < PeakScanner.LEAST_COVERAGE ? 0 : window.amplitudeAt(hz).magnitude();
  }

  private SampleHistory history(String device) {
    return Objects.requireNonNull(histories.get(device));
  }

  private SampleBatch latest(String device) {
    return Objects.requireNonNull(latest.get(device));
  }
}
