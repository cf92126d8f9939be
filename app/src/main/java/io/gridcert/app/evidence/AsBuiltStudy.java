package io.gridcert.app.evidence;

import io.gridcert.core.failure.InputException;
import io.gridcert.core.model.ZipLoad;
import io.gridcert.grid.asbuilt.AsBuiltAnalysis;
import io.gridcert.grid.asbuilt.AsBuiltFinding;
import io.gridcert.grid.asbuilt.AsBuiltFinding.UnknownCause;
import io.gridcert.grid.asbuilt.AsBuiltReport;
import io.gridcert.grid.asbuilt.AsBuiltReport.NamedFinding;
import io.gridcert.grid.asbuilt.AsBuiltSettings;
import io.gridcert.grid.asbuilt.AsBuiltState;
import io.gridcert.grid.asbuilt.DampingAdvice;
import io.gridcert.grid.asbuilt.GridOutage;
import io.gridcert.grid.asbuilt.OutageChoice;
import io.gridcert.grid.asbuilt.RedispatchSearch;
import io.gridcert.grid.count.CountProgress;
import io.gridcert.grid.count.ModeCount;
import io.gridcert.grid.dynamics.GridState;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The counts of one run of {@code analyze}: the intact grid, its outages, advice and other loads.
 */
final class AsBuiltStudy {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int MOST_OUTAGES_ADVISED = 3;

  /** With no {@code --below}, modes are listed this far above the least that is expected. */
  private static final double WIDENING = 0.02;

  private static final ZipLoad.Shares IMPEDANCE = new ZipLoad.Shares(1, 0, 0);
  private static final ZipLoad.Shares POWER = new ZipLoad.Shares(0, 0, 1);
  private static final List<Map.Entry<String, ZipLoad>> LOADS =
      List.of(
          Map.entry("Constant impedance", ZipLoad.IMPEDANCE),
          Map.entry(
              "P at constant current, Q at constant impedance",
              new ZipLoad(new ZipLoad.Shares(0, 1, 0), IMPEDANCE)),
          Map.entry("Constant power", new ZipLoad(POWER, POWER)));

  /** A smaller grid is counted before a bar could be read. */
  private static final int LEAST_STATES_FOR_BARS = 200;

  private final ExaminedGrid subject;
  private final GridState grid;
  private final double required;
  private final @Nullable Double below;
  private final CountProgressBars bars;
  private final AsBuiltFinding intact;
  private final List<GridOutage> outages = new ArrayList<>();
  private final List<NamedFinding> afterOutages = new ArrayList<>();

  /** By words on which point it is for. */
  private final Map<String, DampingAdvice> advice = new LinkedHashMap<>();

  private @Nullable List<NamedFinding> underOtherLoads;

  /**
   * Counts the intact grid. With no {@code below}, each count widens until it has a mode to show.
   */
  AsBuiltStudy(
      ExaminedGrid subject,
      GridState grid,
      double required,
      @Nullable Double below,
      PrintWriter err) {
    this.subject = subject;
    this.grid = grid;
    this.required = required;
    this.below = below;
    bars = new CountProgressBars(err);
    intact =
        finding(
            grid,
            null,
            required + WIDENING,
            THREADS,
            grid.states() < LEAST_STATES_FOR_BARS ? CountProgress.NONE : bars);
    intact.assumptions().stream()
        .filter(one -> !one.equals(AsBuiltAnalysis.MODEL))
        .forEach(subject::note);
  }

  boolean isStableThroughout() {
    return intact.state() == AsBuiltState.STABLE
        && afterOutages.stream().allMatch(one -> one.finding().state() == AsBuiltState.STABLE);
  }

  AsBuiltFinding intact() {
    return intact;
  }

  List<NamedFinding> afterOutages() {
    return afterOutages;
  }

  /** Counts the given outages, and then so many chosen ones. */
  void countOutages(List<GridOutage> given, int chosen) {
    outages.addAll(given);
    if (chosen > 0) {
      OutageChoice.of(grid, intact, Integer.MAX_VALUE).stream()
          .filter(
              one ->
                  given.stream()
                      .noneMatch(
                          other ->
                              other.branches().equals(one.branches())
                                  && other.devices().equals(one.devices())))
          .limit(chosen)
          .forEach(outages::add);
    }
    bars.update("outages", 0, outages.size());
    int threads = outages.size() == 1 ? THREADS : 1;
    afterOutages.addAll(
        outages.parallelStream()
            .map(outage -> new NamedFinding(outage.name(), further(grid, outage, threads)))
            .toList());
  }

  /** For the intact grid if it is weak, or else for the worst few outages. */
  void findAdvice() {
    if (!intact.weakModes().isEmpty()) {
      bars.update("advice", 0, 1);
      advise("the intact grid", null, intact);
      return;
    }
    List<Integer> worst =
        IntStream.range(0, outages.size())
            .filter(i -> !afterOutages.get(i).finding().weakModes().isEmpty())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> afterOutages.get(i).finding().leastDamping()))
            .limit(MOST_OUTAGES_ADVISED)
            .toList();
    bars.update("advice", 0, worst.size());
    for (int i : worst) {
      advise("the loss of " + outages.get(i).name(), outages.get(i), afterOutages.get(i).finding());
    }
  }

  /** The usual kinds of load but the grid file's own; none if every load is a device. */
  void countOtherLoads() {
    ZipLoad own = Objects.requireNonNullElse(subject.facts().unnamedLoads(), ZipLoad.IMPEDANCE);
    boolean any =
        grid.network().buses().stream().anyMatch(bus -> bus.loadMw() != 0 || bus.loadMvar() != 0);
    List<Map.Entry<String, ZipLoad>> others =
        LOADS.stream().filter(kind -> any && !kind.getValue().equals(own)).toList();
    bars.update("other loads", 0, others.size());
    underOtherLoads =
        others.stream()
            .map(kind -> new NamedFinding(kind.getKey(), underLoads(kind.getValue())))
            .toList();
  }

  /** Lines for a person: the finding, what is notable of the outages, and the advice. */
  List<String> summary(String controllers) {
    List<String> lines = new ArrayList<>();
    lines.add("%s. %s: %s".formatted(controllers, intact.state(), intact.detail()));
    for (NamedFinding one : afterOutages) {
      UnknownCause cause = one.finding().cause();
      if (cause != null && (cause != UnknownCause.SIMPLIFIED || !intact.indicative())) {
        lines.add("Outage %s is UNKNOWN: %s".formatted(one.name(), one.finding().detail()));
      } else if (!one.finding().remarks().isEmpty()) {
        lines.add("Outage %s: %s".formatted(one.name(), String.join(" ", one.finding().remarks())));
      }
    }
    if (!afterOutages.isEmpty()) {
      lines.add(AsBuiltReport.tally(afterOutages));
    }
    advice.forEach((of, one) -> lines.add("Advice for %s: %s".formatted(of, one.detail())));
    return lines;
  }

  String html(String controllers, List<List<String>> inputs) {
    var report =
        new AsBuiltReport(subject.name(), new NamedFinding(controllers, intact), afterOutages);
    advice.forEach(report::addAdvice);
    if (underOtherLoads != null) {
      report.addLoads(underOtherLoads);
    }
    List<String> notes = new ArrayList<>(subject.ownNotes());
    if (subject.facts().unnamedLoads() == null
        && notes.stream().noneMatch(note -> note.startsWith("Loads that"))) {
      notes.add("Loads that no device names are constant impedances.");
    }
    return report.html(notes, inputs);
  }

  private void advise(String of, @Nullable GridOutage outage, AsBuiltFinding finding) {
    var settings = new AsBuiltSettings(required, required, THREADS, CountProgress.NONE);
    RedispatchSearch.advise(grid, outage, finding, subject.limits(), settings)
        .ifPresent(one -> advice.put(of, one));
    bars.advance();
  }

  private AsBuiltFinding underLoads(ZipLoad shares) {
    try {
      return further(subject.underLoads(grid, shares), null, THREADS);
    } catch (InputException e) {
      bars.advance();
      return new AsBuiltFinding(
          AsBuiltState.UNKNOWN,
          UnknownCause.NO_FLOW,
          "With these loads the grid has no single equilibrium.",
          required,
          required,
          false,
          List.of(),
          intact.indicative(),
          List.of(),
          List.of());
    }
  }

  private AsBuiltFinding further(GridState point, @Nullable GridOutage outage, int threads) {
    AsBuiltFinding finding =
        finding(point, outage, intact.leastDamping() + WIDENING / 2, threads, CountProgress.NONE);
    bars.advance();
    return finding;
  }

  private AsBuiltFinding finding(
      GridState point,
      @Nullable GridOutage outage,
      double firstLevel,
      int threads,
      CountProgress progress) {
    double level = below != null ? below : Math.max(required, firstLevel);
    while (true) {
      var settings =
          new AsBuiltSettings(
              required, Math.min(level, ModeCount.HIGHEST_LEVEL), threads, progress);
      AsBuiltFinding finding = AsBuiltAnalysis.finding(point, outage, settings);
      if (below != null
          || !finding.counted()
          || !finding.modes().isEmpty()
          || level >= ModeCount.HIGHEST_LEVEL) {
        return finding;
      }
      level = 1.3 * level + WIDENING;
    }
  }
}
