package io.gridcert.app.oscillations;

import io.gridcert.app.oscillations.RecordingSketch.SwingCloseUp;
import io.gridcert.core.damping.MeasuredMode;
import io.gridcert.core.oscillation.DeviceSwing;
import io.gridcert.core.oscillation.MeasuredDevices;
import io.gridcert.core.oscillation.Oscillation;
import io.gridcert.core.samples.SampleBatch;
import io.gridcert.core.samples.SampledQuantity;
import io.gridcert.grid.plot.BarChart;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Ink;
import io.gridcert.grid.plot.Page;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The page of {@code oscillations --plot}: each oscillation's evidence, then the whole recording.
 */
final class OscillationPage {
  private static final int MOST_BARS = 12;

  private final Page page;
  private final RecordingSketch sketch;
  private final Map<String, Ink> inks = new HashMap<>();

  private OscillationPage(String name, RecordingSketch sketch) {
    page = new Page("Oscillations in " + name);
    this.sketch = sketch;
  }

  static String html(
      String name,
      RecordingSketch sketch,
      List<Oscillation> found,
      List<MeasuredMode> modes,
      List<String> notes) {
    var drawn = new OscillationPage(name, sketch);
    if (found.isEmpty()) {
      drawn.page.banner("No oscillation was found", "That says nothing of the damping.", false);
    }
    found.forEach(each -> drawn.page.banner(headline(each), each.source().sentence(), true));
    drawn.modes(modes);
    drawn.recording();
    found.forEach(each -> sketch.closeUp(each).ifPresent(close -> drawn.evidence(each, close)));
    if (found.size() > RecordingSketch.MOST_CLOSE_UPS) {
      drawn.page.note("Only the first " + RecordingSketch.MOST_CLOSE_UPS + " are drawn.");
    }
    return drawn.page.heading("What this covers").list(notes).html();
  }

  static String headline(Oscillation oscillation) {
    return String.format(
        Locale.ROOT,
        "An oscillation at %.2f Hz, of up to ±%s MW and ±%s Mvar",
        oscillation.hz(),
        rounded(oscillation.peak().mw()),
        rounded(oscillation.peak().mvar()));
  }

  private void modes(List<MeasuredMode> modes) {
    if (modes.isEmpty()) {
      return;
    }
    page.heading("Measured modes")
        .table(
            List.of("Hz", "Damping", "Interval", "From", "Swings most"),
            modes.stream()
                .map(
                    mode ->
                        List.of(
                            String.format(Locale.ROOT, "%.3f", mode.hz()),
                            String.format(Locale.ROOT, "%.1f%%", 100 * mode.damping()),
                            String.format(Locale.ROOT, "±%.1f%%", 100 * mode.dampingError()),
                            mode.from() == MeasuredMode.ModeEvidence.AMBIENT
                                ? "Ambient data"
                                : "A ring-down",
                            String.join(", ", mode.devices())))
                .toList());
  }

  private void recording() {
    page.heading("The whole recording")
        .note(
            "Times are seconds from %s. The charts show the devices that move most."
                .formatted(Instant.ofEpochSecond(sketch.firstSecond())));
    for (SampledQuantity quantity : RecordingSketch.POWERS) {
      var chart = new Chart(title(quantity), "Time (s)", "Change" + unit(quantity));
      for (var each : sketch.envelopes(quantity)) {
        PowerEnvelope envelope = each.getValue();
        chart.line(each.getKey(), ink(each.getKey()), envelope.timesS(), envelope.changes());
      }
      page.chart(chart);
    }
    page.chart(spectrum("Mean spectrum", sketch::meanSpectrum));
  }

  private void evidence(Oscillation oscillation, SwingCloseUp close) {
    Long end = oscillation.endSecond();
    page.heading(headline(oscillation))
        .paragraph(
            "It began at about %s s, was detected at %s s, and %s. %s"
                .formatted(
                    oscillation.startSecond() - sketch.firstSecond(),
                    oscillation.detectedSecond() - sketch.firstSecond(),
                    end == null
                        ? "had not ended with the recording"
                        : "ended at about " + (end - sketch.firstSecond()) + " s",
                    oscillation.source().sentence()))
        .bars(
            List.of(
                bars(
                    new BarChart("Energy sent into the grid", "W (MW·rad/s)"),
                    oscillation,
                    DeviceSwing::flow,
                    DeviceSwing::energyFlowError),
                bars(
                    new BarChart("Reactive power in step with the voltage", "X (Mvar)"),
                    oscillation,
                    DeviceSwing::voltagePush,
                    DeviceSwing::voltagePushError)))
        .note(
            "A passive device absorbs energy, and one that holds its voltage has X under 0. A named source is red."
                + " Whiskers are two standard errors.")
        .charts(2, RecordingSketch.POWERS.stream().map(each -> traces(close, each)).toList())
        .chart(
            spectrum(
                "Spectrum of those seconds",
                quantity -> Objects.requireNonNull(close.spectra().get(quantity))));
  }

  private static BarChart bars(
      BarChart chart,
      Oscillation oscillation,
      ToDoubleFunction<DeviceSwing> value,
      ToDoubleFunction<DeviceSwing> error) {
    oscillation.devices().stream()
        .sorted(Comparator.comparingDouble(swing -> -Math.abs(value.applyAsDouble(swing))))
        .limit(MOST_BARS)
        .sorted(Comparator.comparingDouble(value).reversed())
        .forEach(
            swing ->
                chart.bar(
                    swing.device(),
                    oscillation.source().devices().contains(swing.device()) ? Ink.RED : Ink.GREY,
                    value.applyAsDouble(swing),
                    2 * error.applyAsDouble(swing)));
    return chart;
  }

  private Chart traces(SwingCloseUp close, SampledQuantity quantity) {
    var chart = new Chart(title(quantity), "Time (s)", "From the mean" + unit(quantity));
    double fromS = (double) (close.endSecond() - RecordingSketch.CLOSE_UP_S - sketch.firstSecond());
    for (var line : Objects.requireNonNull(close.traces().get(quantity)).entrySet()) {
      double[] values = line.getValue();
      double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
      chart.line(
          line.getKey(),
          ink(line.getKey()),
          steps(fromS, 1.0 / SampleBatch.RATE, values.length),
          Arrays.stream(values).map(value -> value - mean).toArray());
    }
    return chart;
  }

  private static Chart spectrum(String title, Function<SampledQuantity, double[]> spectra) {
    var chart = new Chart(title, "Frequency (Hz)", "Largest amplitude of any device");
    for (SampledQuantity quantity : RecordingSketch.POWERS) {
      double[] amplitudes = spectra.apply(quantity);
      chart.line(
          title(quantity) + unit(quantity),
          quantity == SampledQuantity.P ? Ink.DARK : Ink.SKY,
          steps(0, MeasuredDevices.spectrumBinHz(), amplitudes.length),
          amplitudes);
    }
    return chart;
  }

  /** A device keeps its ink on every chart. */
  private Ink ink(String device) {
    return inks.computeIfAbsent(device, id -> Ink.series(inks.size()));
  }

  private static double[] steps(double from, double step, int count) {
    return IntStream.range(0, count).mapToDouble(i -> from + i * step).toArray();
  }

  private static String title(SampledQuantity quantity) {
    return quantity == SampledQuantity.P ? "Active power" : "Reactive power";
  }

  private static String unit(SampledQuantity quantity) {
    return quantity == SampledQuantity.P ? " (MW)" : " (Mvar)";
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
