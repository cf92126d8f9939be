package io.gridcert.grid.modes;

import io.gridcert.core.api.Internal;
import io.gridcert.core.device.Interval;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Ink;
import io.gridcert.grid.plot.Page;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A spectrum in words, and on the s-plane. */
public final class ModesPage {
  private static final int ROWS = 15;
  private static final double SWING_RAD_PER_S = 16;
  private static final double SWING_DECAY_PER_S = 2.5;
  private static final double GUIDE_DAMPING = 0.05;

  private ModesPage() {}

  /** One sentence on stability, and one on the least damped mode. */
  public static String finding(Spectrum spectrum) {
    return finding(spectrum, List.of());
  }

  /** With a simplified device running there is no verdict: what it leaves out can turn either. */
  @Internal
  public static String finding(Spectrum spectrum, List<String> simplified) {
    long growing = spectrum.modes().stream().filter(Mode::grows).count();
    String verdict =
        growing > 0
            ? "Unstable: " + growing + " of " + spectrum.modes().size() + " eigenvalues grow."
            : spectrum.isStable()
                ? "Stable: " + spectrum.modes().size() + " eigenvalues, and none grows."
                : "Marginal: no eigenvalue grows, but not all decay.";
    return (simplified.isEmpty() ? verdict : Completeness.indicative(simplified))
        + spectrum.leastDamped().map(mode -> " Least damped: " + mode.describe() + ".").orElse("");
  }

  /** A page on one spectrum. The other, if any, is drawn in grey for comparison. */
  public static String html(
      String gridName, Labelled main, Optional<Labelled> other, List<String> notes) {
    return html(gridName, main, other, notes, List.of());
  }

  /** The same, with the running devices whose models are simplified. */
  @Internal
  public static String html(
      String gridName,
      Labelled main,
      Optional<Labelled> other,
      List<String> notes,
      List<String> simplified) {
    Spectrum spectrum = main.spectrum();
    double rightmost = spectrum.modes().stream().mapToDouble(Mode::real).max().orElse(0);
    Chart swing =
        plane("Electromechanical range, with the line of 5% damping", main, other)
            .line(
                "5% damping",
                Ink.DARK.dashed(),
                new double[] {0, -SWING_RAD_PER_S * Math.tan(Math.asin(GUIDE_DAMPING))},
                new double[] {0, SWING_RAD_PER_S})
            .xRange(new Interval(-SWING_DECAY_PER_S, Math.min(1, Math.max(0, rightmost)) + 0.2))
            .yRange(new Interval(-0.5, SWING_RAD_PER_S));
    var participation = new Participation(spectrum.matrix());
    List<List<String>> rows =
        spectrum.distinct().stream().limit(ROWS).map(mode -> row(mode, participation)).toList();
    return new Page("Modes of " + gridName)
        .banner(
            main.label(),
            finding(spectrum, simplified),
            !spectrum.isStable() || !simplified.isEmpty())
        .charts(2, List.of(plane("All eigenvalues", main, other), swing))
        .heading("Least damped modes")
        .table(List.of("Real (1/s)", "Imaginary (rad/s)", "Hz", "Damping", "Devices"), rows)
        .heading("What this assumes")
        .list(notes)
        .html();
  }

  /** A spectrum, with words on which controllers are in. */
  public record Labelled(String label, Spectrum spectrum) {}

  private static Chart plane(String title, Labelled main, Optional<Labelled> other) {
    var chart = new Chart(title, "Real part (1/s)", "Imaginary part (rad/s)");
    other.ifPresent(one -> draw(chart, one.label(), Ink.GREY, one.spectrum().modes()));
    List<Mode> modes = main.spectrum().modes();
    draw(chart, main.label(), Ink.BLUE, modes.stream().filter(mode -> !mode.grows()).toList());
    draw(chart, "Growing", Ink.RED, modes.stream().filter(Mode::grows).toList());
    return chart;
  }

  private static void draw(Chart chart, String label, Ink ink, List<Mode> modes) {
    if (!modes.isEmpty()) {
      chart.crosses(
          label,
          ink,
          modes.stream().mapToDouble(Mode::real).toArray(),
          modes.stream().mapToDouble(Mode::imag).toArray());
    }
  }

  private static List<String> row(Mode mode, Participation participation) {
    return List.of(
        String.format(Locale.ROOT, "%.4f", mode.real()),
        String.format(Locale.ROOT, "%.4f", mode.imag()),
        String.format(Locale.ROOT, "%.3f", mode.hz()),
        String.format(Locale.ROOT, "%.1f%%", 100 * mode.damping()),
        Participation.describe(participation.leading(mode)));
  }
}
