package io.gridcert.grid.asbuilt;

import io.gridcert.core.complex.Complex;
import io.gridcert.grid.asbuilt.ShapedMode.RotorSwing;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Ink;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Counted modes on the s-plane, and one mode's shape. */
final class ModeCharts {
  private static final double LEAST_TOP_RAD_PER_S = 4;
  private static final int NAMED_A_SIDE = 3;
  private static final int ROTOR_BAND_HZ = 3;

  private ModeCharts() {}

  /**
   * A control's fast mode would squeeze the rotors' modes into a corner, so they then get a second
   * chart.
   */
  static List<Chart> planes(AsBuiltFinding finding, List<ShapedMode> afterOutages) {
    List<Mode> modes = finding.modes().stream().map(ShapedMode::mode).toList();
    List<Mode> others = afterOutages.stream().map(ShapedMode::mode).toList();
    Chart whole = plane("The s-plane", finding, modes, others);
    boolean squeezed =
        !slow(modes).isEmpty()
            && Stream.concat(modes.stream(), others.stream())
                .anyMatch(mode -> mode.hz() > 2 * ROTOR_BAND_HZ);
    return squeezed
        ? List.of(
            whole, plane("Up to " + ROTOR_BAND_HZ + " Hz", finding, slow(modes), slow(others)))
        : List.of(whole);
  }

  private static List<Mode> slow(List<Mode> modes) {
    return modes.stream().filter(mode -> mode.hz() <= ROTOR_BAND_HZ).toList();
  }

  private static Chart plane(
      String title, AsBuiltFinding finding, List<Mode> modes, List<Mode> others) {
    double top =
        1.1
            * Stream.concat(modes.stream(), others.stream())
                .mapToDouble(Mode::imag)
                .reduce(LEAST_TOP_RAD_PER_S, Math::max);
    var chart = new Chart(title, "Real part (1/s)", "Imaginary part (rad/s)");
    addLevel(chart, "Required: ", Ink.DARK, finding.requiredDamping(), top);
    if (finding.listedBelow() > finding.requiredDamping()) {
      addLevel(chart, "Counted up to ", Ink.GREY, finding.listedBelow(), top);
    }
    if (!others.isEmpty()) {
      chart.dots("Least damped after an outage", Ink.GREY, reals(others), imags(others));
    }
    double level = finding.requiredDamping();
    addModes(
        chart,
        "Damped enough",
        Ink.BLUE,
        modes.stream().filter(mode -> !mode.isUnder(level)).toList());
    addModes(
        chart,
        "Low damping",
        Ink.AMBER,
        modes.stream().filter(mode -> mode.isUnder(level) && !mode.grows()).toList());
    addModes(chart, "Growing", Ink.RED, modes.stream().filter(Mode::grows).toList());
    return chart;
  }

  /**
   * The largest swings of each side are named, and the rest are grey. Of lines that coincide, one
   * is named.
   */
  static Chart compass(ShapedMode mode) {
    Set<RotorSwing> named = new HashSet<>();
    Set<List<Long>> tips = new HashSet<>();
    List<RotorSwing> apart =
        mode.shape().stream()
            .filter(
                swing ->
                    tips.add(
                        List.of(Math.round(100 * swing.amplitude()), Math.round(swing.phaseDeg()))))
            .toList();
    apart.stream().filter(RotorSwing::isOpposed).limit(NAMED_A_SIDE).forEach(named::add);
    apart.stream().filter(swing -> !swing.isOpposed()).limit(NAMED_A_SIDE).forEach(named::add);
    var chart =
        new Chart(mode.mode().describe(), "In phase", "In quadrature")
            .circle("", Ink.GREY.dashed(), 0, 0, 1)
            .equalScales();
    mode.shape().stream()
        .filter(swing -> !named.contains(swing))
        .forEach(swing -> addSwing(chart, "", Ink.GREY, swing));
    List<RotorSwing> leading = mode.shape().stream().filter(named::contains).toList();
    for (int i = 0; i < leading.size(); i++) {
      addSwing(chart, leading.get(i).device(), Ink.series(i), leading.get(i));
    }
    return chart;
  }

  private static void addSwing(Chart chart, String label, Ink ink, RotorSwing swing) {
    Complex tip = Complex.polar(swing.amplitude(), Math.toRadians(swing.phaseDeg()));
    chart
        .line(label, ink, new double[] {0, tip.re()}, new double[] {0, tip.im()})
        .dot("", ink, tip.re(), tip.im());
  }

  private static void addLevel(Chart chart, String opening, Ink ink, double level, double top) {
    chart.line(
        opening + AsBuiltAnalysis.percent(level),
        ink.dashed(),
        new double[] {0, -top * Math.tan(Math.asin(level))},
        new double[] {0, top});
  }

  private static void addModes(Chart chart, String label, Ink ink, List<Mode> modes) {
    if (!modes.isEmpty()) {
      chart.crosses(label, ink, reals(modes), imags(modes));
    }
  }

  private static double[] reals(List<Mode> modes) {
    return modes.stream().mapToDouble(Mode::real).toArray();
  }

  private static double[] imags(List<Mode> modes) {
    return modes.stream().mapToDouble(Mode::imag).toArray();
  }
}
