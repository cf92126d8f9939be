package io.gridcert.offline.study;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.Bundle;
import io.gridcert.core.bundle.Certificate;
import io.gridcert.core.device.Device;
import io.gridcert.core.device.OperatingPoint;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.core.region.Region;
import io.gridcert.grid.modes.Completeness;
import io.gridcert.grid.plot.Chart;
import io.gridcert.grid.plot.Ink;
import io.gridcert.grid.plot.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;

/** A study's tables, and its equilibria drawn over the devices' regions. */
public final class StudyPage {
  private static final int MOST_CHARTS = 18;

  private final Page page;

  /** The word for an equilibrium whose eigenvalues do not all decay. */
  private final String failing;

  public StudyPage(String gridName) {
    this(gridName, List.of());
  }

  /** With a simplified device running, the page calls nothing stable or unstable. */
  @Internal
  public StudyPage(String gridName, List<String> simplified) {
    failing = simplified.isEmpty() ? "unstable" : "growing";
    page =
        new Page("Study of " + gridName)
            .paragraph(
                "Each equilibrium, with every controller in service, is judged by the devices'"
                    + " certificates and by the eigenvalues of the whole grid. Conservative means"
                    + " that every mode decays, with no proof. Certified yet "
                    + failing
                    + " must be 0.");
    if (!simplified.isEmpty()) {
      page.banner("No verdict on the real grid", Completeness.indicative(simplified), true);
    }
  }

  /** The levels of one variation under one method. The plots show the widest. */
  public void addScenarios(String method, Bundle bundle, List<Tally> tallies) {
    Tally widest = tallies.stream().max(Comparator.comparingDouble(Tally::level)).orElseThrow();
    String what = widest.variation() == Variation.LOADS ? "Random loads" : "Random redispatch";
    page.heading(what + ", " + method + " method")
        .table(
            List.of(
                "Level",
                "Scenarios",
                "Certified",
                "Conservative",
                Character.toUpperCase(failing.charAt(0)) + failing.substring(1),
                "Not converged",
                "Certified yet " + failing,
                "Most duty (MVA)",
                "Local tests (s)",
                "Eigenvalues (s)"),
            tallies.stream().map(StudyPage::tallyRow).toList())
        .subheading("Equilibria at " + level(widest));
    addCharts(bundle, widest.kept());
  }

  public void addOutages(String method, Bundle bundle, List<Outage> outages) {
    page.heading("Single branch outages, " + method + " method")
        .table(
            List.of(
                "Branch",
                "Finding",
                "Least headroom",
                "Device",
                "Least damping",
                "Most duty (MVA)"),
            outages.stream()
                .sorted(Comparator.comparingDouble(StudyPage::rank))
                .map(this::row)
                .toList())
        .subheading("Equilibria");
    addCharts(bundle, outages.stream().map(Outage::trial).toList());
  }

  public String html(List<String> notes) {
    return page.heading("What this assumes").list(notes).html();
  }

  private void addCharts(Bundle bundle, List<Trial> trials) {
    Map<String, List<Trial.Point>> points =
        trials.stream()
            .flatMap(trial -> trial.points().stream())
            .collect(Collectors.groupingBy(Trial.Point::device));
    Comparator<Certificate> mostOftenOutside =
        Comparator.comparingInt(
            one -> -having(points.getOrDefault(one.device().id(), List.of()), false).size());
    List<Chart> charts =
        bundle.certificates().stream()
            .filter(one -> points.containsKey(one.device().id()))
            .sorted(mostOftenOutside)
            .limit(MOST_CHARTS)
            .map(one -> chart(one, points.getOrDefault(one.device().id(), List.of())))
            .toList();
    page.note(
            "The devices that are most often outside come first. A region is drawn at the dispatch voltage, while each point is judged at its own.")
        .charts(3, charts);
  }

  private static Chart chart(Certificate certificate, List<Trial.Point> points) {
    Device device = certificate.device();
    PhasorPoint dispatch = Objects.requireNonNull(device.dispatch());
    Optional<Region> region = certificate.newRegion();
    var chart = new Chart(device.id(), "P (MW)", "Q (Mvar)");
    region.ifPresent(one -> chart.region("Region", Ink.GREY, one.outline(dispatch.v()).loops()));
    List<Trial.Point> byVoltage = new ArrayList<>();
    List<Trial.Point> byPower = new ArrayList<>();
    for (Trial.Point point : having(points, false)) {
      OperatingPoint at = point.at();
      boolean voltageDecides =
          region
              .filter(one -> one.contains(dispatch.v(), at.pMw(), at.qMvar()) && !one.contains(at))
              .isPresent();
      (voltageDecides ? byVoltage : byPower).add(point);
    }
    List<Trial.Point> proved = having(points, true);
    chart.dots(proved.size() + " proved", Ink.BLUE, pMw(proved), qMvar(proved));
    if (!byVoltage.isEmpty()) {
      chart.dots(
          byVoltage.size() + " not, at their voltage", Ink.AMBER, pMw(byVoltage), qMvar(byVoltage));
    }
    if (!byPower.isEmpty()) {
      chart.crosses(byPower.size() + " not", Ink.RED, pMw(byPower), qMvar(byPower));
    }
    return chart;
  }

  private static List<Trial.Point> having(List<Trial.Point> points, boolean proved) {
    return points.stream().filter(point -> point.proved() == proved).toList();
  }

  private static double[] pMw(List<Trial.Point> points) {
    return points.stream().mapToDouble(point -> point.at().pMw()).toArray();
  }

  private static double[] qMvar(List<Trial.Point> points) {
    return points.stream().mapToDouble(point -> point.at().qMvar()).toArray();
  }

  private static List<String> tallyRow(Tally tally) {
    List<String> cells =
        new ArrayList<>(List.of(level(tally), Integer.toString(tally.scenarios())));
    for (Finding finding : Finding.values()) {
      cells.add(Integer.toString(tally.count(finding)));
    }
    cells.add(figure("%.0f", tally.mostDutyMva()));
    cells.add(figure("%.3f", tally.localSeconds()));
    cells.add(figure("%.3f", tally.centralSeconds()));
    return cells;
  }

  private List<String> row(Outage outage) {
    return List.of(
        outage.branch().from()
            + "–"
            + outage.branch().to()
            + (outage.circuit() > 1 ? "/" + outage.circuit() : "")
            + (outage.splits() ? " (splits the grid)" : ""),
        outage
            .trial()
            .finding()
            .name()
            .toLowerCase(Locale.ROOT)
            .replace('_', ' ')
            .replace("unstable", failing),
        figure("%.3f", outage.headroom()),
        Objects.requireNonNullElse(outage.device(), ""),
        figure("%.1f%%", 100 * outage.trial().leastDamping()),
        figure("%.0f", outage.trial().dutyMva()));
  }

  /** An outage with no equilibrium is the worst of all. */
  private static double rank(Outage outage) {
    return Double.isNaN(outage.headroom()) ? Double.NEGATIVE_INFINITY : outage.headroom();
  }

  private static String level(Tally tally) {
    return figure("±%.4g", 100 * tally.level()).replaceAll("\\.?0+$", "") + "%";
  }

  private static String figure(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }
}
