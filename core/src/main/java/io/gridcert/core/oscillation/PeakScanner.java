package io.gridcert.core.oscillation;

import io.gridcert.core.api.Internal;
import io.gridcert.core.samples.HannWindow;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.samples.SampleChanges;
import io.gridcert.core.samples.SampleHistory;
import io.gridcert.core.samples.SampledQuantity;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Looks for peaks in the spectra of one device's P and Q, once a second. */
@Internal
public final class PeakScanner {
  static final double LEAST_COVERAGE = 0.7;

  private static final List<SampledQuantity> POWERS = List.of(SampledQuantity.P, SampledQuantity.Q);
  private static final double LEAST_MW = 1;
  private static final double LEAST_SHARE_OF_RATING = 0.002;
  private static final double LEAST_MW_OF_ANY_DEVICE = 0.001;
  private static final int MOST_PEAKS = 6;

  /** Hann's side lobes reach 2.7% of a line, and are under 0.1% this far from it. */
  private static final double SIDE_LOBE_HZ = 0.35;

  private static final double SIDE_LOBE_SHARE = 0.05;

  private final SampleHistory history =
      new SampleHistory(SearchBand.LONGEST_S + 1, SampledQuantity.Q);
  private final List<AmbientSpectrum> ambient = new ArrayList<>();

  public PeakScanner() {
    for (int k = 0; k < POWERS.size(); k++) {
      Arrays.stream(SearchBand.values()).map(AmbientSpectrum::new).forEach(ambient::add);
    }
  }

  /** Whether a batch of this second is still to come. */
  public boolean awaits(long second) {
    return second >= history.endSecond();
  }

  /**
   * Takes the next second, from the source with the most good samples in it.
   *
   * @param offers a batch from each of the device's sources, all of one second that it awaits
   */
  public DeviceScan scan(List<SampleBatch> offers) {
    SampleBatch batch =
        Collections.max(
            offers,
            Comparator.comparingInt(SampleBatch::goodSamples)
                .thenComparing(offer -> offer.source().equals(history.source()))
                .thenComparing(SampleBatch::source, Comparator.reverseOrder()));
    history.add(batch);
    List<SpectralPeak> peaks = new ArrayList<>();
    boolean watched = false;
    Iterator<AmbientSpectrum> spectra = ambient.iterator();
    for (SampledQuantity quantity : POWERS) {
      SampleChanges changes = history.changes(quantity, history.endSecond(), SearchBand.LONGEST_S);
      double loudest = 0;
      for (SearchBand band : SearchBand.values()) {
        AmbientSpectrum usual = spectra.next();
        HannWindow window = changes.window(band.windowS, 0);
        if (history.ageSeconds() >= band.windowS && window.coverage() >= LEAST_COVERAGE) {
          watched |= band == SearchBand.FAST;
          double[] raw = window.changeSpectrum(band.bins());
          loudest = Math.max(loudest, Arrays.stream(raw, 2, raw.length).max().orElseThrow());
          // Through gaps, a large line leaks into the whole spectrum, and into the next band.
          double leaked = loudest * 1.5 * (1 - window.coverage()) / window.coverage();
          peaks.addAll(search(batch, band, changes, window, raw, leaked, usual));
        }
      }
    }
    return new DeviceScan(batch, watched, peaks);
  }

  public void write(DataOutput out) throws IOException {
    history.write(out);
    for (AmbientSpectrum spectrum : ambient) {
      spectrum.write(out);
    }
  }

  public static PeakScanner read(DataInput in) throws IOException {
    var scanner = new PeakScanner();
    scanner.history.read(in);
    for (AmbientSpectrum spectrum : scanner.ambient) {
      spectrum.read(in);
    }
    return scanner;
  }

  private List<SpectralPeak> search(
      SampleBatch batch,
      SearchBand band,
      SampleChanges changes,
      HannWindow window,
      double[] raw,
      double leaked,
      AmbientSpectrum usual) {
    double[] amplitudes = band.amplitudes(raw);
    boolean first = usual.isEmpty();
    if (first) {
      usual.offer(amplitudes, List.of());
    }
    int topBin = (int) Math.min(band.bins() - 1, 1.1 * batch.bandHz() / band.binHz);
    double highHz = Math.min(band.highHz, 1.01 * batch.bandHz());
    double least = leastAmplitude(batch);
    List<SpectralPeak> peaks = new ArrayList<>();
    for (int bin = (int) (band.lowHz / band.binHz); bin < topBin; bin++) {
      if (amplitudes[bin] < 0.8 * least || raw[bin] <= raw[bin - 1] || raw[bin] < raw[bin + 1]) {
        continue;
      }
      // The logarithm of Hann's main lobe is close to a parabola.
      double below = Math.log(raw[bin - 1] / raw[bin]);
      double above = Math.log(raw[bin + 1] / raw[bin]);
      double offset = (below - above) / (2 * (below + above));
      double hz = (bin + offset) * band.binHz;
      double amplitude = raw[bin] * Math.exp((above - below) * offset / 4) / HannWindow.gain(hz);
      if (!(hz >= band.lowHz && hz <= highHz && amplitude >= least)
          || raw[bin] < leaked
          || isSideLobe(raw, bin, band)) {
        continue;
      }
      double median = band.neighbourhoodMedian(amplitudes, bin, topBin);
      double noise = Math.min(median, HarmonicComb.noiseBetweenTeeth(band, window, raw, hz));
      if (amplitude >= SpectralPeak.LEAST_PROMINENCE * noise) {
        int step = band.windowS / 5;
        int shortS = Math.max(2 * step, noise < median ? HarmonicComb.shortestWindowS(hz) : 0);
        peaks.add(
            new SpectralPeak(
                band,
                hz,
                amplitude,
                ratio(amplitude, noise),
                ratio(amplitude, usual.usualAmplitude(bin, noise, topBin)),
                shortAmplitude(changes.window(shortS, 2 * step), hz, amplitude),
                shortAmplitude(changes.window(shortS, step), hz, amplitude),
                shortAmplitude(changes.window(shortS, 0), hz, amplitude),
                usual.offered()));
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.amplitude()));
    if (!first && history.ageSeconds() % (band.windowS / 2) == 0) {
      usual.offer(amplitudes, peaks);
    }
    return peaks.subList(0, Math.min(MOST_PEAKS, peaks.size()));
  }

  private static boolean isSideLobe(double[] raw, int bin, SearchBand band) {
    int reach = (int) (SIDE_LOBE_HZ / band.stretch / band.binHz);
    return IntStream.rangeClosed(Math.max(2, bin - reach), Math.min(raw.length - 1, bin + reach))
        .anyMatch(other -> Math.abs(other - bin) > 2 && raw[bin] < SIDE_LOBE_SHARE * raw[other]);
  }

  /** A short window that falls into a gap says nothing new. */
  private static double shortAmplitude(HannWindow window, double hz, double otherwise) {
    return window.coverage() < 0.5 ? otherwise : window.amplitudeAt(hz).magnitude();
  }

  private static double ratio(double amplitude, double yardstick) {
    return amplitude / Math.max(yardstick, 1e-6 * amplitude);
  }

  private static double leastAmplitude(SampleBatch batch) {
    double share = LEAST_SHARE_OF_RATING * scaleMva(batch);
    return share < LEAST_MW ? Math.max(share, LEAST_MW_OF_ANY_DEVICE) : LEAST_MW;
  }

  /** The rating, or without one the largest |S| of this second; NaN if there is neither. */
  static double scaleMva(SampleBatch batch) {
    return Double.isNaN(batch.ratingMva())
        ? IntStream.range(0, SampleBatch.RATE)
            .filter(batch::isGood)
            .mapToDouble(i -> Math.hypot(batch.pMw()[i], batch.qMvar()[i]))
            .max()
            .orElse(Double.NaN)
        : batch.ratingMva();
  }
}
