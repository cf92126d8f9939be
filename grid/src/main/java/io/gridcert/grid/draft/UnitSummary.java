package io.gridcert.grid.draft;

import io.gridcert.core.catalog.Catalog;
import io.gridcert.core.device.PhasorPoint;
import io.gridcert.grid.network.Unit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How much of a draft's plant is exact, netted and simplified, and what would help most. */
record UnitSummary(Findings findings) {
  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(String.format(Locale.ROOT, "%-10s %7s %10s", "Units", "Count", "MW"));
    lines.add(row("exact", units(draft -> draft.simplified.isEmpty())));
    lines.add(row("netted", findings.nettedUnits()));
    lines.add(row("simplified", units(draft -> !draft.simplified.isEmpty())));
    byMissingModel().entrySet().stream()
        .max(
            Comparator.comparingDouble((Map.Entry<String, List<Unit>> one) -> mw(one.getValue()))
                .thenComparingInt(one -> one.getValue().size()))
        .ifPresent(
            most ->
                lines.add(
                    "The missing model that would help most is %s: %s."
                        .formatted(most.getKey(), size(most.getValue()))));
    if (!findings.net() && !findings.unrecorded().isEmpty()) {
      lines.add(
          "With no dynamic record: %s. --net takes them as negative loads."
              .formatted(size(findings.unrecorded())));
    }
    if (!findings.net() && !findings.flow().network().dcLines().isEmpty()) {
      lines.add("DC lines are left out of the power flow. --net takes them as fixed injections.");
    }
    return lines;
  }

  private List<Unit> units(Predicate<UnitDraft> wanted) {
    return findings.units().stream().filter(wanted).map(draft -> draft.unit).toList();
  }

  /** A model that was dropped for its values, or with its machine, is not missing. */
  private Map<String, List<Unit>> byMissingModel() {
    Map<String, List<Unit>> units = new TreeMap<>();
    for (UnitDraft draft : findings.units()) {
      Stream.concat(draft.dropped.stream().filter(model -> !isKnown(model)), draft.lacking.stream())
          .distinct()
          .forEach(
              model -> units.computeIfAbsent(model, unused -> new ArrayList<>()).add(draft.unit));
    }
    return units;
  }

  private static boolean isKnown(String model) {
    return Catalog.dyrLayouts().anyMatch(layout -> layout.model().equals(model));
  }

  private String row(String kind, List<Unit> units) {
    return String.format(Locale.ROOT, "%-10s %7d %10.0f", kind, units.size(), mw(units));
  }

  private String size(List<Unit> units) {
    return String.format(
        Locale.ROOT, "%d unit%s, %.0f MW", units.size(), units.size() == 1 ? "" : "s", mw(units));
  }

  /** A unit that pumps or charges counts by its size too. */
  private double mw(List<Unit> units) {
    return units.stream()
        .flatMap(unit -> findings.flow().of(unit).stream())
        .mapToDouble(PhasorPoint::pMw)
        .map(Math::abs)
        .sum();
  }
}
