package io.gridcert.grid.simulation;

import io.gridcert.grid.dynamics.GridState;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Ink;
import io.gridcert.grid.plot.Page;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Collects the samples of a run, and plots them. */
public final class RunPage {
  private static final int MOST_LINES = 16;

  /** So many spans of time are drawn, each by its extremes, so no swing is lost between them. */
  private static final int SPANS = 600;

  private interface PlottedQuantity {
    double of(GridState state, int device);
  }

  private record ChartPanel(String title, String axis, PlottedQuantity quantity) {}

  private final GridState start;
  private final double durationS;
  private final List<ChartPanel> panels = new ArrayList<>();
  // By panel, device and span: the time and value of the least, then those of the greatest.
  private final double[][][] extremes;

  public RunPage(GridState start, double durationS) {
    this.start = start;
    this.durationS = durationS;
    int devices = start.model().devices().size();
    panels.add(
        new ChartPanel(
            "Frequency of each source",
            "Off nominal (mHz)",
            (s, i) -> 1000 * s.frequencyOffsetHz(i)));
    panels.add(
        new ChartPanel(
            "Terminal voltage",
            "Change (% of nominal)",
            (s, i) -> 100 * (s.terminal(i).v() - start.terminal(i).v())));
    panels.add(
        new ChartPanel(
            "Terminal active power",
            "Change (MW)",
            (s, i) -> s.terminal(i).pMw() - start.terminal(i).pMw()));
    panels.add(
        new ChartPanel(
            "Terminal reactive power",
            "Change (Mvar)",
            (s, i) -> s.terminal(i).qMvar() - start.terminal(i).qMvar()));
    if (IntStream.range(0, devices).anyMatch(start::hasController)) {
      panels.add(new ChartPanel("What each controller supplies", "Duty (MVA)", GridState::dutyMva));
    }
    extremes = new double[panels.size()][devices][4 * SPANS];
    Arrays.stream(extremes).flatMap(Arrays::stream).forEach(line -> Arrays.fill(line, Double.NaN));
  }

  public void add(double timeS, GridState state) {
    int at = 4 * Math.min(SPANS - 1, (int) (timeS / durationS * SPANS));
    for (int panel = 0; panel < panels.size(); panel++) {
      for (int device = 0; device < extremes[panel].length; device++) {
        double value =
            state.runs(device) ? panels.get(panel).quantity().of(state, device) : Double.NaN;
        double[] line = extremes[panel][device];
        for (int end = 0; end <= 2 && !Double.isNaN(value); end += 2) {
          double old = line[at + end + 1];
          if (Double.isNaN(old) || (end == 0 ? value < old : value > old)) {
            line[at + end] = timeS;
            line[at + end + 1] = value;
          }
        }
      }
    }
  }

  public String html(
      String gridName, String headline, String ending, boolean abnormal, List<String> notes) {
    Page page = new Page("Simulation of " + gridName).banner(headline, ending, abnormal);
    if (start.model().devices().size() > MOST_LINES) {
      page.note("Each chart shows the " + MOST_LINES + " devices that move most.");
    }
    for (int panel = 0; panel < panels.size(); panel++) {
      page.chart(chart(panels.get(panel), extremes[panel]));
    }
    return page.heading("What this assumes").list(notes).html();
  }

  private Chart chart(ChartPanel panel, double[][] lines) {
    var chart = new Chart(panel.title(), "Time (s)", panel.axis());
    int[] shown =
        IntStream.range(0, lines.length)
            .filter(device -> reach(lines[device]) >= 0)
            .boxed()
            .sorted(Comparator.comparingDouble(device -> -reach(lines[device])))
            .limit(MOST_LINES)
            .mapToInt(device -> device)
            .sorted()
            .toArray();
    for (int k = 0; k < shown.length; k++) {
      double[] line = lines[shown[k]];
      List<Integer> inOrder =
          samples(line).boxed().sorted(Comparator.comparingDouble(at -> line[at])).toList();
      chart.line(
          start.model().devices().get(shown[k]).id(),
          Ink.series(lines.length > MOST_LINES ? k : shown[k]),
          inOrder.stream().mapToDouble(at -> line[at]).toArray(),
          inOrder.stream().mapToDouble(at -> line[at + 1]).toArray());
    }
    return chart;
  }

  /** The largest size of a line's values; −1 if it has none. */
  private static double reach(double[] line) {
    return samples(line).mapToDouble(at -> Math.abs(line[at + 1])).max().orElse(-1);
  }

  private static IntStream samples(double[] line) {
    return IntStream.range(0, 2 * SPANS).map(k -> 2 * k).filter(at -> !Double.isNaN(line[at]));
  }
}
