package io.gridcert.grid.asbuilt;

import io.gridcert.core.api.Internal;
import io.gridcert.grid.asbuilt.DampingAdvice.DampingLever;
import io.gridcert.grid.modes.Mode;
import io.gridcert.grid.modes.Participation;
import io.gridcert.grid.plot.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A study of the grid as built, as one page. Its parts appear in the order in which they are added.
 */
@Internal
public final class AsBuiltReport {
  private static final int MOST_ROWS = 40;
  private static final int MOST_SHAPES = 6;

  /** A finding, with words on what it is of: an outage's name, or a kind of load. */
  @Internal
  public record NamedFinding(String name, AsBuiltFinding finding) {}

  private final Page page;
  private final Set<String> assumptions = new LinkedHashSet<>();

  /**
   * Begins with the intact grid's finding, and the s-plane with each outage's least damped mode.
   */
  public AsBuiltReport(String gridName, NamedFinding intact, List<NamedFinding> outages) {
    AsBuiltFinding finding = intact.finding();
    assumptions.addAll(finding.assumptions());
    long failing =
        outages.stream().filter(one -> one.finding().state() != AsBuiltState.STABLE).count();
    String tally = outages.isEmpty() || finding.indicative() ? "" : " " + tally(outages);
    page =
        new Page(gridName + " as built")
            .banner(
                finding.state().words()
                    + (finding.state() == AsBuiltState.STABLE && failing > 0
                        ? ", but not after every outage"
                        : ""),
                intact.name() + ". " + finding.detail() + tally,
                finding.state() != AsBuiltState.STABLE || failing > 0)
            .note(
                "The required damping is %s. Every mode under %s is counted and then found. This is a numerical result for one operating point, and no certificate."
                    .formatted(
                        AsBuiltAnalysis.percent(finding.requiredDamping()),
                        AsBuiltAnalysis.percent(finding.listedBelow())));
    ModeCharts.planes(
            finding, outages.stream().flatMap(one -> one.finding().leastDamped().stream()).toList())
        .forEach(page::chart);
    addModes(finding.modes());
    addOutages(outages);
  }

  /** For example, {@code Of 12 outages: 9 STABLE, 3 UNKNOWN.} */
  public static String tally(List<NamedFinding> outages) {
    Map<AsBuiltState, Long> counts =
        outages.stream()
            .collect(
                Collectors.groupingBy(
                    one -> one.finding().state(), TreeMap::new, Collectors.counting()));
    return "Of %d %s: %s."
        .formatted(
            outages.size(),
            outages.size() == 1 ? "outage" : "outages",
            counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ")));
  }

  /** {@code of} names the point, such as "the intact grid". */
  public void addAdvice(String of, DampingAdvice advice) {
    page.heading("Advice for " + of)
        .paragraph("For " + advice.mode().describe() + ". " + advice.detail());
    if (!advice.moves().isEmpty()) {
      page.table(
          List.of("Unit", "From (MW)", "To (MW)", "From (pu)", "To (pu)"),
          advice.moves().stream()
              .map(
                  move ->
                      List.of(
                          move.device(),
                          fixed(move.fromMw(), 1),
                          fixed(move.toMw(), 1),
                          fixed(move.fromV(), 3),
                          fixed(move.toV(), 3)))
              .toList());
    }
    addLevers("Damping points for 100 MW more", advice.powerLevers(), 100);
    addLevers("Damping points for 0.01 pu more", advice.voltageLevers(), 0.01);
  }

  /** The intact grid again, with its unnamed loads of other kinds. */
  public void addLoads(List<NamedFinding> findings) {
    page.heading("Under other kinds of load");
    if (findings.isEmpty()) {
      page.paragraph("Every load is a device with a model of its own.");
    } else {
      page.paragraph(
          "How loads follow the voltage is seldom known. Here those that no device names draw the same power in another way.");
      addFindings("Loads", findings);
    }
  }

  /** Ends with the assumptions, and with what the study was made from, as names and values. */
  public String html(List<String> notes, List<List<String>> provenance) {
    assumptions.addAll(notes);
    return page.heading("What this assumes")
        .list(List.copyOf(assumptions))
        .heading("Inputs")
        .table(List.of(), provenance)
        .html();
  }

  private void addModes(List<ShapedMode> modes) {
    if (modes.isEmpty()) {
      return;
    }
    page.heading("Least damped modes")
        .table(
            List.of("Hz", "Damping", "Real (1/s)", "Imaginary (rad/s)", "Taking most part"),
            modes.stream().limit(MOST_ROWS).map(AsBuiltReport::row).toList());
    if (modes.size() > MOST_ROWS) {
      page.note("The s-plane shows %d more.".formatted(modes.size() - MOST_ROWS));
    }
    page.heading("Mode shapes")
        .note(
            "A line is a rotor's swing, against the largest. Lines that point apart swing against each other.")
        .charts(
            3,
            modes.stream()
                .filter(one -> !one.shape().isEmpty())
                .limit(MOST_SHAPES)
                .map(ModeCharts::compass)
                .toList());
  }

  private void addOutages(List<NamedFinding> outages) {
    if (!outages.isEmpty()) {
      page.heading("Outages, worst first");
      addFindings(
          "Outage",
          outages.stream().sorted(Comparator.comparingDouble(one -> rank(one.finding()))).toList());
    }
  }

  private void addFindings(String subject, List<NamedFinding> findings) {
    List<List<String>> rows = new ArrayList<>();
    for (NamedFinding one : findings) {
      AsBuiltFinding finding = one.finding();
      List<String> least =
          finding.leastDamped().map(AsBuiltReport::row).orElse(List.of("", "", "", "", ""));
      rows.add(
          List.of(
              one.name(),
              finding.state().words(),
              least.get(0),
              least.get(1),
              least.get(4),
              finding.modes().isEmpty() ? finding.detail() : String.join(" ", finding.remarks())));
      finding.assumptions().stream()
          .filter(OutageFlow.ASSUMPTION::equals)
          .forEach(assumptions::add);
    }
    page.table(List.of(subject, "State", "Hz", "Least damping", "Taking most part", "Notes"), rows);
  }

  private void addLevers(String title, List<DampingLever> levers, double change) {
    if (!levers.isEmpty()) {
      page.table(
          Stream.concat(Stream.of(""), levers.stream().map(DampingLever::device)).toList(),
          List.of(
              Stream.concat(
                      Stream.of(title),
                      levers.stream()
                          .map(
                              one ->
                                  String.format(Locale.ROOT, "%+.3f", 100 * change * one.slope())))
                  .toList()));
    }
  }

  /** A point that could not be counted is the worst of all. */
  private static double rank(AsBuiltFinding finding) {
    return finding.counted() ? finding.leastDamping() : Double.NEGATIVE_INFINITY;
  }

  private static List<String> row(ShapedMode one) {
    Mode mode = one.mode();
    return List.of(
        fixed(mode.hz(), 3),
        fixed(100 * mode.damping(), 2) + "%",
        fixed(mode.real(), 4),
        fixed(mode.imag(), 4),
        Participation.describe(one.participants()));
  }

  private static String fixed(double value, int digits) {
    return String.format(Locale.ROOT, "%." + digits + "f", value);
  }
}
