package io.gridcert.grid.draft;

import io.gridcert.core.bundle.NetworkModel;
import io.gridcert.core.failure.InputException;
import io.gridcert.grid.flow.PowerFlow;
import io.gridcert.grid.flow.Solution;
import io.gridcert.grid.network.Bus;
import io.gridcert.grid.network.DcLine;
import io.gridcert.grid.network.Demand;
import io.gridcert.grid.network.Listing;
import io.gridcert.grid.network.Network;
import io.gridcert.grid.network.Unit;
import io.gridcert.grid.psse.DyrRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a draft kept, simplified and could not model, a sentence each.
 *
 * @param strays the DYR records that belong to no unit
 * @param unrecorded the units for which a DYR file was given, and has no record
 * @param net whether those and the DC lines are netted
 */
record Findings(
    Solution flow,
    List<UnitDraft> units,
    List<DyrRecord> strays,
    List<Unit> unrecorded,
    boolean net) {
  /** The grid file has them all, each at its device. */
  private static final int MOST_REFUSALS = 20;

  private static final double STORED_AGREEMENT_PU = 1e-3;

  List<Unit> nettedUnits() {
    return net ? unrecorded : List.of();
  }

  List<String> nettedDcLines() {
    return net ? flow.network().dcLines().stream().map(DcLine::name).toList() : List.of();
  }

  List<String> sentences() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Devices: %s, of which %s idle, on %s energised buses."
            .formatted(
                units.size(), ids(u -> u.dispatch == null).size(), flow.model().buses().size()));
    add(lines, "Kept", counted(units.stream().flatMap(Findings::kept)));
    add(
        lines,
        "Could not model, so dropped",
        counted(units.stream().flatMap(u -> u.dropped.stream())));
    add(
        lines,
        "Netted as negative loads, having no dynamic record",
        nettedUnits().stream().map(Unit::label).toList());
    add(lines, "Taken as fixed injections", nettedDcLines());
    lines.addAll(refusals());
    add(
        lines,
        "Called for by other records, but not in the DYR file",
        counted(units.stream().flatMap(u -> u.lacking.stream())));
    add(lines, "Could not model, so the grid cannot be certified", flow.network().unmodelled());
    add(
        lines,
        "Ignored, as DYR records of no generator in the network",
        counted(strays.stream().map(DyrRecord::model)));
    add(
        lines,
        "Reduced to the third-order generator",
        counted(units.stream().filter(Findings::isReduced).map(u -> u.machine.origin())));
    add(lines, "Given placeholder parameters", ids(UnitDraft::isPlaceholder));
    add(
        lines,
        "Marked simplified, so the verdict is at best CONDITIONAL",
        ids(u -> !u.simplified.isEmpty()));
    add(lines, "Rating assumed, as the dispatch exceeds MBASE", ids(UnitDraft::isRatingAssumed));
    lines.addAll(flow.notes());
    lines.addAll(departureFromStored());
    lines.addAll(flow.network().assumptions());
    lines.add(loads());
    if (hasDynamicLoads()) {
      lines.add("The DYR file gives loads dynamic models, which the proof does not cover.");
    }
    return lines;
  }

  private List<String> refusals() {
    List<String> all =
        units.stream()
            .flatMap(unit -> unit.refusals.stream().map(why -> unit.id + ": " + why))
            .toList();
    if (all.size() <= MOST_REFUSALS) {
      return all;
    }
    String more =
        "%s more records were refused; each is named at its device in the grid file."
            .formatted(all.size() - MOST_REFUSALS);
    return Stream.concat(all.stream().limit(MOST_REFUSALS), Stream.of(more)).toList();
  }

  /** Whether the files themselves say that every load is an impedance. */
  boolean loadsAreImpedances() {
    return networkHasOnlyImpedances() && !hasDynamicLoads();
  }

  private boolean hasDynamicLoads() {
    return strays.stream().anyMatch(DyrRecord::isOfLoads);
  }

  private boolean networkHasOnlyImpedances() {
    return total(parts -> Math.abs(parts.current()) + Math.abs(parts.power())) == 0;
  }

  String loads() {
    if (networkHasOnlyImpedances()) {
      return "Every load in the network file is a constant impedance.";
    }
    double impedance = total(parts -> Math.abs(parts.impedance()));
    double current = total(parts -> Math.abs(parts.current()));
    double power = total(parts -> Math.abs(parts.power()));
    double percent = 100 / (impedance + current + power);
    return String.format(
        Locale.ROOT,
        "The network file's loads (%.0f MW) are %.1f%% constant impedance, %.1f%% constant current and %.1f%% constant power.",
        flow.model().buses().stream().mapToDouble(NetworkModel.Bus::loadMw).sum(),
        impedance * percent,
        current * percent,
        power * percent);
  }

  /** Over MW and Mvar alike. */
  private double total(ToDoubleFunction<Demand.Parts> part) {
    return flow.network().buses().stream()
        .flatMap(bus -> Stream.of(bus.demand().mw(), bus.demand().mvar()))
        .mapToDouble(part)
        .sum();
  }

  private List<String> departureFromStored() {
    double worst = distanceFromStored(flow);
    boolean flat = flow.network().buses().stream().allMatch(bus -> bus.angleDeg() == 0);
    if (flat || worst <= STORED_AGREEMENT_PU) {
      return List.of();
    }
    String advice =
        storedWithLimits(flow.network())
            ? " They were solved with reactive limits: pass --reactive-limits to match them."
            : "";
    return List.of(
        String.format(
            Locale.ROOT,
            "The power flow differs from the file's stored voltages by up to %.3f pu.%s",
            worst,
            advice));
  }

  static boolean storedWithLimits(Network network) {
    try {
      return distanceFromStored(PowerFlow.solve(network, true)) <= STORED_AGREEMENT_PU;
    } catch (InputException noSolution) {
      return false;
    }
  }

  private static double distanceFromStored(Solution solution) {
    return solution.network().buses().stream()
        .filter(bus -> bus.kind() != Bus.Kind.STAR)
        .mapToDouble(
            bus -> solution.at(bus.number()).map(at -> Math.abs(at.v() - bus.v())).orElse(0.0))
        .max()
        .orElse(0);
  }

  private static Stream<String> kept(UnitDraft unit) {
    return Stream.concat(Stream.of(unit.machine), unit.parts.values().stream())
        .filter(part -> !part.type().equals("generator") && !part.values().isEmpty())
        .map(PartDraft::origin);
  }

  private static boolean isReduced(UnitDraft unit) {
    return unit.machine.type().equals("generator") && !unit.isPlaceholder();
  }

  private List<String> ids(Predicate<UnitDraft> wanted) {
    return units.stream().filter(wanted).map(unit -> unit.id).toList();
  }

  /** As one item, so that no model's name is cut from the list. */
  private static List<String> counted(Stream<String> models) {
    Map<String, Long> counts =
        models.collect(Collectors.groupingBy(model -> model, TreeMap::new, Collectors.counting()));
    return counts.isEmpty()
        ? List.of()
        : List.of(
            counts.entrySet().stream()
                .map(e -> e.getValue() + " " + e.getKey())
                .collect(Collectors.joining(", ")));
  }

  private static void add(List<String> lines, String heading, List<String> items) {
    if (!items.isEmpty()) {
      lines.add(heading + ": " + Listing.of(items) + ".");
    }
  }
}
